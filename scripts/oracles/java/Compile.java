import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.util.JavacTask;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/**
 * Answers each {@code RELEASE PATH} line on standard input with {@code accepted} or
 * {@code rejected}, by compiling that file alone as far as type checking.
 *
 * <p>Usage: {@code Compile}, through compare_releases.py.
 */
final class Compile {
    public static void main(String[] args) throws IOException {
        var input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line; (line = input.readLine()) != null; ) {
            String[] job = line.split(" ", 2);
            System.out.println(accepts(job[0], job[1]) ? "accepted" : "rejected");
        }
    }

    private static boolean accepts(String release, String path) throws IOException {
        var compiler = ToolProvider.getSystemJavaCompiler();
        var diagnostics = new DiagnosticCollector<JavaFileObject>();
        // With doclint a broken link is an error, which tells a doc comment from any other.
        var options = List.of("--release", release, "-proc:none", "-Xdoclint:reference");
        try (var files = compiler.getStandardFileManager(diagnostics, null, UTF_8)) {
            var sources = files.getJavaFileObjects(path);
            var task = (JavacTask) compiler.getTask(null, files, diagnostics, options, null, sources);
            task.parse();
            // Analysis crashes on a module declaration that the parser refused.
            if (isClean(diagnostics)) {
                task.analyze();
            }
        }
        return isClean(diagnostics);
    }

    private static boolean isClean(DiagnosticCollector<JavaFileObject> diagnostics) {
        return diagnostics.getDiagnostics().stream().noneMatch(d -> d.getKind() == Diagnostic.Kind.ERROR);
    }
}
