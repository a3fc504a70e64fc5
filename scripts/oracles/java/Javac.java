import com.sun.tools.javac.api.BasicJavacTask;
import com.sun.tools.javac.parser.JavaTokenizer;
import com.sun.tools.javac.parser.JavacParser;
import com.sun.tools.javac.parser.ParserFactory;
import com.sun.tools.javac.parser.Scanner;
import com.sun.tools.javac.parser.ScannerFactory;
import com.sun.tools.javac.parser.Tokens.Comment;
import com.sun.tools.javac.parser.Tokens.Token;
import com.sun.tools.javac.parser.Tokens.TokenKind;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.TreeScanner;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.Log;
import com.sun.tools.javac.util.Options;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * Runs javac's parser on one file at a time and records what it saw. Uses only the internals that
 * JDK 17 and 25 share.
 *
 * <p>Usage: {@code new Javac(release).parse(file)}
 */
final class Javac {
    /** The contextual keywords, with {@code non} for the first third of {@code non-sealed}. */
    private static final Set<String> CONTEXTUAL = Set.of(
            "exports", "module", "non", "open", "opens", "permits", "provides", "record", "requires",
            "sealed", "to", "transitive", "uses", "var", "when", "with", "yield");

    /** An error, by its diagnostic key without the common prefix. */
    record Problem(long line, String key) {}

    record CommentSpan(int start, int end, String style) {}

    /** What the parser saw. Positions count UTF-16 code units of the raw text. */
    static final class Trace {
        String text = "";
        final List<Problem> errors = new ArrayList<>();
        final List<Token> tokens = new ArrayList<>();
        final List<CommentSpan> comments = new ArrayList<>();
        /** How many {@code >} were split off the token that ends at a position. */
        final Map<Integer, Integer> splits = new HashMap<>();
        /** Where the parser took a contextual word as something other than a name. */
        final Set<Integer> keywords = new HashSet<>();
        /** Where the names are of variables that have no type in the tree. */
        final Set<Integer> untyped = new HashSet<>();
        final Map<Integer, Object> literals = new HashMap<>();
    }

    private final Context context;
    private Trace trace;

    Javac(int release) {
        List<String> options = List.of(
                "-source", String.valueOf(release), "-proc:none", "-Xlint:none",
                // One log serves all files, so its limit must never be reached.
                "-Xmaxerrs", String.valueOf(Integer.MAX_VALUE),
                // Keeps each string literal of "a" + "b" in the tree.
                "-XDallowStringFolding=false");
        var task = ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, this::report, options, null, null);
        context = ((BasicJavacTask) task).getContext();
        // Otherwise a run of /// lines comes as one comment. Older JDKs ignore the setting.
        Options.instance(context).put("--disable-line-doc-comments", "true");
    }

    Trace parse(Path file) throws IOException {
        trace = new Trace();
        try {
            // Without a last line terminator javac would drop a line comment at the end.
            trace.text = Files.readString(file) + "\n";
        } catch (CharacterCodingException e) {
            trace.errors.add(new Problem(0, "not.utf8"));
            return trace;
        }
        Log.instance(context).useSource(new Source(trace.text));
        var factory = ScannerFactory.instance(context);
        var scanner = new SplitRecorder(factory, new TokenRecorder(factory, trace.text));
        JCTree tree = new KeywordRecorder(scanner).parseCompilationUnit();
        if (trace.errors.isEmpty()) {
            tree.accept(new TreeRecorder());
        }
        return trace;
    }

    private void report(Diagnostic<? extends JavaFileObject> diagnostic) {
        if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
            String key = diagnostic.getCode().replace("compiler.err.", "");
            trace.errors.add(new Problem(diagnostic.getLineNumber(), key));
        }
    }

    /** The name is fixed because a compact source file needs one that is an identifier. */
    private static final class Source extends SimpleJavaFileObject {
        private final String text;

        Source(String text) {
            super(URI.create("string:///Source.java"), Kind.SOURCE);
            this.text = text;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }
    }

    private final class TokenRecorder extends JavaTokenizer {
        TokenRecorder(ScannerFactory factory, String text) {
            super(factory, text.toCharArray(), text.length());
        }

        @Override
        public Token readToken() {
            Token token = super.readToken();
            if (token.kind != TokenKind.EOF) {
                trace.tokens.add(token);
            }
            return token;
        }

        @Override
        protected Comment processComment(int start, int end, Comment.CommentStyle style) {
            trace.comments.add(new CommentSpan(start, end, style.name()));
            return super.processComment(start, end, style);
        }
    }

    private final class SplitRecorder extends Scanner {
        SplitRecorder(ScannerFactory factory, JavaTokenizer tokenizer) {
            super(factory, tokenizer);
        }

        @Override
        public Token split() {
            trace.splits.merge(token().endPos, 1, Integer::sum);
            return super.split();
        }
    }

    private final class KeywordRecorder extends JavacParser {
        KeywordRecorder(Scanner scanner) {
            super(ParserFactory.instance(context), scanner, false, false, false);
        }

        /** Looks at the caller, since the overloads of ident() differ from one JDK to the next. */
        @Override
        public void nextToken() {
            // The token is null while the superclass's constructor reads the first one.
            if (token != null
                    && token.kind == TokenKind.IDENTIFIER
                    && CONTEXTUAL.contains(token.name().toString())) {
                var caller = StackWalker.getInstance().walk(frames -> frames.skip(1).findFirst());
                if (!caller.orElseThrow().getMethodName().equals("ident")) {
                    trace.keywords.add(token.pos);
                }
            }
            super.nextToken();
        }
    }

    private final class TreeRecorder extends TreeScanner {
        @Override
        public void visitLiteral(JCTree.JCLiteral literal) {
            trace.literals.put(literal.pos, literal.getValue());
        }

        @Override
        public void visitVarDef(JCTree.JCVariableDecl variable) {
            if (variable.vartype == null) {
                trace.untyped.add(variable.pos);
            }
            super.visitVarDef(variable);
        }
    }
}
