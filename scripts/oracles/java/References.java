import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.api.BasicJavacTask;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.parser.ScannerFactory;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.TreeInfo;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/**
 * Prints the references in javac's tree of each file: a line with their number or null, and then one of
 * JSON for each, spelled as jlscan spells it. With {@code attribute} they also have the role {@code local}
 * and {@code qualifier_type}; the files must then be of the running JDK, or need nothing but it and
 * their own folder.
 *
 * <p>Usage: {@code java References RELEASE [attribute]}, with one path a line on standard input
 */
final class References {
    private static final int FILES_PER_TASK = 300;
    private static final Writer OUT =
            new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), 1 << 16);

    public static void main(String[] arguments) throws IOException {
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        boolean attributes = arguments.length > 1;
        List<String> task = new ArrayList<>();
        for (String path : input.lines().toList()) {
            if (task.size() == FILES_PER_TASK || attributes && !task.isEmpty() && !home(path).equals(home(task.get(0)))) {
                print(task, arguments[0], attributes);
                task.clear();
            }
            task.add(path);
        }
        print(task, arguments[0], attributes);
        OUT.flush();
    }

    /** The folder of the JDK's module that a file is in, or else its own. */
    private static Path home(String file) {
        Path folder = Path.of(file).toAbsolutePath().getParent();
        for (Path outer = folder; outer.getParent() != null; outer = outer.getParent()) {
            if (isOfJdk(outer)) {
                return outer;
            }
        }
        return folder;
    }

    private static boolean isOfJdk(Path folder) {
        return folder.getFileName().toString().matches("(java|jdk)\\..*") && Files.exists(folder.resolve("module-info.java"));
    }

    private static void print(List<String> paths, String release, boolean attributes) throws IOException {
        var options = new ArrayList<>(List.of("-source", release, "-proc:none", "-nowarn", "-Xmaxerrs", "1000000"));
        options.addAll(List.of("--should-stop=ifError=ATTR", "--should-stop=ifNoError=ATTR"));
        Path home = home(paths.get(0));
        if (attributes && isOfJdk(home)) {
            options.addAll(List.of("--patch-module", home.getFileName() + "=" + home, "-implicit:none"));
        }
        Map<JavaFileObject, String> errors = new HashMap<>();
        DiagnosticListener<JavaFileObject> listener = diagnostic -> {
            if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
                errors.putIfAbsent(diagnostic.getSource(), diagnostic.getCode());
            }
        };
        var compiler = ToolProvider.getSystemJavaCompiler();
        try (var files = compiler.getStandardFileManager(listener, null, StandardCharsets.UTF_8)) {
            var sources = files.getJavaFileObjectsFromStrings(paths);
            var task = (BasicJavacTask) compiler.getTask(null, files, listener, options, null, sources);
            List<Uses> all = new ArrayList<>();
            for (CompilationUnitTree unit : task.parse()) {
                String text = unit.getSourceFile().getCharContent(true).toString();
                all.add(errors.containsKey(unit.getSourceFile())
                        ? null
                        : new Uses((JCTree.JCCompilationUnit) unit, new Spelling(ScannerFactory.instance(task.getContext()), text)));
            }
            if (attributes) {
                task.analyze();
            }
            for (int at = 0; at < paths.size(); at++) {
                Uses uses = all.get(at);
                boolean isRejected = uses == null || errors.containsKey(uses.unit.getSourceFile());
                OUT.write(isRejected ? "null\n" : uses.rows.size() + "\n");
                if (!isRejected) {
                    print("{\"path\":" + Declarations.quote(paths.get(at)), uses, attributes);
                }
            }
        }
    }

    private static void print(String opening, Uses uses, boolean attributes) throws IOException {
        Spelling spelling = uses.spelling;
        for (Map.Entry<Integer, Uses.Row> entry : uses.rows.entrySet()) {
            int token = entry.getKey();
            Uses.Row row = entry.getValue();
            String qualifier = Uses.qualifier(row.before());
            boolean isLocal = row.tree() instanceof JCTree.JCIdent name
                    && name.sym instanceof Symbol.VarSymbol
                    && !name.sym.getKind().isField();
            OUT.write(opening
                    + ",\"name\":" + Declarations.quote(spelling.word(token))
                    + ",\"line\":" + spelling.line(spelling.start(token))
                    + ",\"column\":" + spelling.column(spelling.start(token))
                    + ",\"start\":" + spelling.offset(spelling.start(token))
                    + ",\"end\":" + spelling.offset(spelling.end(token))
                    + ",\"role\":\"" + (isLocal ? "local" : row.role())
                    + "\",\"container\":" + Declarations.quote(row.container())
                    + ",\"qualifier\":" + Declarations.quote(qualifier)
                    + (attributes ? ",\"qualifier_type\":" + Declarations.quote(type(uses, row.before(), qualifier)) : "")
                    + ",\"arguments\":" + row.arguments() + "}\n");
        }
    }

    private static String type(Uses uses, Tree before, String qualifier) {
        boolean mayBeVariable = before != null && qualifier != null && qualifier.matches("(this\\.)?[^.]+") && !qualifier.matches("this|super");
        return mayBeVariable
                        && TreeInfo.symbol((JCTree) before) instanceof Symbol.VarSymbol variable
                        && variable.outermostClass().sourcefile == uses.unit.sourcefile
                ? uses.types.get(variable.pos)
                : null;
    }
}
