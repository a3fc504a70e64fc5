import com.sun.tools.javac.api.JavacTool;
import com.sun.tools.javac.parser.Scanner;
import com.sun.tools.javac.parser.ScannerFactory;
import com.sun.tools.javac.parser.Tokens.TokenKind;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.Log;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.MalformedInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Times javac's scanner, warm, on a tree that is in memory and already decoded. It keeps no doc
 * comments and stores no token. Prints the median round as JSON.
 */
public final class ScanSpeed {
    private static final int WARM_UPS = 3;
    private static final int ROUNDS = 5;

    public static void main(String[] arguments) throws IOException {
        List<char[]> files = new ArrayList<>();
        long bytes = 0;
        try (Stream<Path> paths = Files.walk(Path.of(arguments[0]).toRealPath())) {
            for (Path path : paths.filter(ScanSpeed::isJava).sorted().toList()) {
                try {
                    // The scanner copies an array that has no room for its end mark.
                    files.add((Files.readString(path) + " ").toCharArray());
                    bytes += Files.size(path);
                } catch (MalformedInputException notUtf8) {
                    // The other lexers in the comparison are not given this file either.
                }
            }
        }
        Context context = new Context();
        Log.preRegister(context, new PrintWriter(Writer.nullWriter()));
        JavacTool.create().getTask(null, null, null, null, null, null, context);
        ScannerFactory factory = ScannerFactory.instance(context);

        double[] seconds = new double[WARM_UPS + ROUNDS];
        long tokens = 0;
        for (int round = 0; round < seconds.length; round++) {
            long start = System.nanoTime();
            tokens = files.stream().mapToLong(file -> scan(factory, file)).sum();
            seconds[round] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds, WARM_UPS, seconds.length);
        double median = seconds[WARM_UPS + ROUNDS / 2];
        System.out.println("{\"bytes\":" + bytes + ",\"tokens\":" + tokens + ",\"seconds\":" + median + "}");
    }

    private static boolean isJava(Path path) {
        return path.toString().endsWith(".java") && Files.isRegularFile(path);
    }

    private static long scan(ScannerFactory factory, char[] file) {
        Scanner scanner = factory.newScanner(file, file.length - 1, false);
        long tokens = 0;
        for (scanner.nextToken(); scanner.token().kind != TokenKind.EOF; scanner.nextToken()) {
            tokens++;
        }
        return tokens;
    }
}
