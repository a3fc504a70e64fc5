import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;

/**
 * Answers each path on standard input with one line: the errors of javac's parser as
 * {@code LINE:KEY} words, in the order reported.
 *
 * <p>Usage: {@code Diagnose RELEASE}, through mutate_javac.py.
 */
final class Diagnose {
    public static void main(String[] args) throws IOException {
        var javac = new Javac(Integer.parseInt(args[0]));
        var input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String path; (path = input.readLine()) != null; ) {
            System.out.println(javac.parse(Path.of(path)).errors.stream()
                    .map(error -> error.line() + ":" + error.key())
                    .collect(joining(" ")));
        }
    }
}
