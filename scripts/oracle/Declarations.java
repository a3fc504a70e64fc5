import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreeScanner;
import com.sun.tools.javac.api.BasicJavacTask;
import com.sun.tools.javac.parser.ScannerFactory;
import com.sun.tools.javac.tree.JCTree;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/**
 * Prints the package, imports and types in javac's tree of each file, as a line of JSON.
 *
 * <p>Usage: {@code java Declarations RELEASE}, with one path a line on standard input
 */
final class Declarations extends TreeScanner<Void, Void> {
    /** A task holds the trees of all its files at once. */
    private static final int FILES_PER_TASK = 100;
    /** javac's flag for the class that it makes up around a compact source file. */
    private static final long IMPLICIT_CLASS = 1 << 19;

    private final CompilationUnitTree unit;
    private final String text;
    private final ScannerFactory scanners;
    private final List<String> imports = new ArrayList<>();
    private final List<String> types = new ArrayList<>();

    private Declarations(CompilationUnitTree unit, ScannerFactory scanners) throws IOException {
        this.unit = unit;
        this.text = unit.getSourceFile().getCharContent(true).toString();
        this.scanners = scanners;
    }

    public static void main(String[] arguments) throws IOException {
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        List<String> paths = input.lines().toList();
        for (int from = 0; from < paths.size(); from += FILES_PER_TASK) {
            print(paths.subList(from, Math.min(paths.size(), from + FILES_PER_TASK)), arguments[0]);
        }
    }

    private static void print(List<String> paths, String release) throws IOException {
        Map<JavaFileObject, String> errors = new HashMap<>();
        DiagnosticListener<JavaFileObject> listener = diagnostic -> {
            if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
                errors.putIfAbsent(diagnostic.getSource(), diagnostic.getCode());
            }
        };
        var options = List.of("-source", release, "-proc:none", "-Xmaxerrs", "1000000");
        var compiler = ToolProvider.getSystemJavaCompiler();
        try (var files = compiler.getStandardFileManager(listener, null, StandardCharsets.UTF_8)) {
            var sources = files.getJavaFileObjectsFromStrings(paths);
            var task = (BasicJavacTask) compiler.getTask(null, files, listener, options, null, sources);
            for (CompilationUnitTree unit : task.parse()) {
                String error = errors.get(unit.getSourceFile());
                System.out.println(error == null
                        ? new Declarations(unit, ScannerFactory.instance(task.getContext())).json()
                        : "{\"rejected\":" + Json.quote(error) + "}");
            }
        }
    }

    private String json() {
        scan(unit, null);
        Tree name = unit.getPackageName();
        return "{\"package\":%s,\"imports\":%s,\"types\":%s}"
                .formatted(name == null ? null : Json.quote(dotted(name)), imports, types);
    }

    /** A tree's own toString() would escape all but ASCII. */
    private static String dotted(Tree name) {
        return name instanceof MemberSelectTree select
                ? dotted(select.getExpression()) + "." + select.getIdentifier()
                : ((JCTree.JCIdent) name).name.toString();
    }

    @Override
    public Void visitImport(ImportTree tree, Void unused) {
        // JDK 17 has no isModule().
        boolean isModule = tree.toString().startsWith("import module ");
        String modifier = tree.isStatic() ? "static " : isModule ? "module " : "";
        imports.add(Json.quote(modifier + dotted(tree.getQualifiedIdentifier())));
        return null;
    }

    @Override
    public Void visitClass(ClassTree tree, Void unused) {
        var declaration = (JCTree.JCClassDecl) tree;
        if (!declaration.name.isEmpty() && (declaration.mods.flags & IMPLICIT_CLASS) == 0) {
            String kind = tree.getKind().name().toLowerCase(Locale.ROOT).replace("_type", "");
            types.add("{\"name\":%s,\"kind\":\"%s\",\"line\":%d}"
                    .formatted(Json.quote(declaration.name.toString()), kind, lineOfName(declaration)));
        }
        return super.visitClass(tree, unused);
    }

    /** The tree has the position of the keyword, and the name is the next token. */
    private long lineOfName(JCTree.JCClassDecl declaration) {
        var scanner = scanners.newScanner(text.substring(declaration.pos), false);
        scanner.nextToken();
        scanner.nextToken();
        return unit.getLineMap().getLineNumber(declaration.pos + scanner.token().pos);
    }
}
