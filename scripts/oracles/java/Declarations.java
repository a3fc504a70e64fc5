import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.tools.javac.api.BasicJavacTask;
import com.sun.tools.javac.parser.ScannerFactory;
import com.sun.tools.javac.tree.JCTree;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/**
 * Prints what javac's tree of each file declares, as lines of JSON: one with the package, imports,
 * types and number of symbols, and then one for each symbol. The symbols are spelled as jlscan
 * spells them, so that nearly all can be compared without being parsed.
 *
 * <p>Usage: {@code java Declarations RELEASE}, with one path a line on standard input
 */
final class Declarations {
    /** A task holds the trees of all its files at once. */
    private static final int FILES_PER_TASK = 100;
    private static final Set<String> TYPES = Set.of("class", "interface", "enum", "record", "annotation");
    private static final Writer OUT =
            new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), 1 << 16);

    public static void main(String[] arguments) throws IOException {
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        List<String> paths = input.lines().toList();
        for (int from = 0; from < paths.size(); from += FILES_PER_TASK) {
            print(paths.subList(from, Math.min(paths.size(), from + FILES_PER_TASK)), arguments[0]);
        }
        OUT.flush();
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
            int next = 0;
            for (CompilationUnitTree unit : task.parse()) {
                String path = "{\"path\":" + quote(paths.get(next++));
                String error = errors.get(unit.getSourceFile());
                if (error == null) {
                    String text = unit.getSourceFile().getCharContent(true).toString();
                    var spelling = new Spelling(ScannerFactory.instance(task.getContext()), text);
                    print(path, (JCTree.JCCompilationUnit) unit, spelling);
                } else {
                    OUT.write(path + ",\"symbols\":0,\"rejected\":" + quote(error) + "}\n");
                }
            }
        }
    }

    private static void print(String path, JCTree.JCCompilationUnit unit, Spelling spelling) throws IOException {
        List<Symbols.Row> rows = Symbols.of(unit, spelling);
        JCTree name = (JCTree) unit.getPackageName();
        String opening = path + ",\"package\":" + quote(name == null ? null : Symbols.dotted(name));
        Stream<String> types = rows.stream()
                .filter(row -> TYPES.contains(row.kind))
                .map(row -> "{\"name\":%s,\"kind\":\"%s\",\"line\":%d}"
                        .formatted(quote(row.name), row.kind, spelling.line(row.position)));
        OUT.write(opening
                + ",\"imports\":" + list(unit.getImports().stream().map(Declarations::imported))
                + ",\"types\":" + list(types)
                + ",\"symbols\":" + rows.size() + "}\n");
        for (Symbols.Row row : rows) {
            OUT.write(opening
                    + ",\"name\":" + quote(row.name)
                    + ",\"kind\":" + quote(row.kind)
                    + ",\"container\":" + quote(row.container)
                    + ",\"line\":" + spelling.line(row.position)
                    + ",\"column\":" + spelling.column(row.position)
                    + ",\"start\":" + spelling.offset(row.start)
                    + ",\"end\":" + spelling.offset(row.end)
                    + ",\"end_line\":" + spelling.line(row.end)
                    + ",\"modifiers\":" + list(row.modifiers.stream().map(Declarations::quote))
                    + ",\"annotations\":" + list(row.annotations.stream().map(Declarations::quote))
                    + ",\"type\":" + quote(row.type)
                    + ",\"signature\":" + quote(row.signature)
                    + ",\"doc\":" + quote(row.doc)
                    + ",\"start_line\":" + spelling.line(row.start)
                    + ",\"type_parameters\":" + quote(row.typeParameters)
                    + ",\"extends\":" + list(row.extended.stream().map(Declarations::quote))
                    + ",\"implements\":" + list(row.implemented.stream().map(Declarations::quote))
                    + ",\"permits\":" + list(row.permitted.stream().map(Declarations::quote))
                    + ",\"throws\":" + list(row.thrown.stream().map(Declarations::quote))
                    + ",\"parameters\":" + list(row.parameters.stream()
                            .map(each -> "{\"name\":" + quote(each.name) + ",\"type\":" + quote(each.type) + "}"))
                    + ",\"annotation_texts\":" + list(row.annotationTexts.stream().map(Declarations::quote))
                    + ",\"anonymous\":" + row.isAnonymous + "}\n");
        }
    }

    private static String imported(ImportTree tree) {
        // JDK 17 has no isModule().
        boolean isModule = tree.toString().startsWith("import module ");
        String modifier = tree.isStatic() ? "static " : isModule ? "module " : "";
        return quote(modifier + Symbols.dotted((JCTree) tree.getQualifiedIdentifier()));
    }

    private static String list(Stream<String> items) {
        return items.collect(Collectors.joining(",", "[", "]"));
    }

    static String quote(String text) {
        if (text == null) {
            return "null";
        }
        String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\t", "\\t");
        return escaped.chars().anyMatch(c -> c < ' ') ? Json.quote(text) : '"' + escaped + '"';
    }
}
