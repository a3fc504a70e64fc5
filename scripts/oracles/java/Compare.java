import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Streams jlscan's output and compares it with javac's, file by file. Each file counts for at most
 * one difference in tokens, since the rest usually follow from the first.
 *
 * <p>Usage: {@code Compare JLSCAN RELEASE SKIP_REJECTED PATH...}, through compare_javac.py.
 */
final class Compare {
    private static final int DIFFERENCES_SHOWN = 20;
    private static final int EXCERPT_LENGTH = 100;

    /** The parts of one line of {@code jlscan tokens} that are compared. */
    private record Printed(String kind, int start, int end, Object value, Object utf16) {}

    private final String jlscan;
    private final int release;
    private final List<String> roots;
    private final Javac javac;
    private final Set<Path> unseen = new TreeSet<>();
    private final Map<Path, String> firstErrors = new HashMap<>();
    private long files, tokens, comments, values, contextual, splits, rejected, differences;

    private Compare(String jlscan, int release, List<String> roots) {
        this.jlscan = jlscan;
        this.release = release;
        this.roots = roots;
        this.javac = new Javac(release);
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        var roots = List.of(args).subList(3, args.length);
        var compare = new Compare(args[0], Integer.parseInt(args[1]), roots);
        boolean passed = compare.run() && (compare.rejected == 0 || Boolean.parseBoolean(args[2]));
        System.exit(passed ? 0 : 1);
    }

    private boolean run() throws IOException, InterruptedException {
        for (String root : roots) {
            walk(Path.of(root));
        }
        readErrors();
        readTokens();
        // jlscan printed nothing for these, which is right only if they hold nothing.
        for (Path file : List.copyOf(unseen)) {
            compare(file, List.of());
        }
        System.out.printf(
                Locale.ROOT,
                "%,d files, %,d tokens, %,d comments, %,d values, %,d contextual keywords,"
                        + " %,d split >, %,d rejected, %,d differences%n",
                files, tokens, comments, values, contextual, splits, rejected, differences);
        return differences == 0 && files > 0;
    }

    private void walk(Path root) throws IOException {
        if (!Files.isDirectory(root)) {
            unseen.add(root.normalize());
            return;
        }
        // The dot follows a root that is a symbolic link; links below it are not followed.
        try (Stream<Path> found = Files.walk(root.resolve("."))) {
            found.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".java"))
                    .filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
                    .forEach(file -> unseen.add(file.normalize()));
        }
    }

    private void readErrors() throws IOException, InterruptedException {
        Process process = start("check");
        try (BufferedReader output = output(process)) {
            for (String line; (line = output.readLine()) != null; ) {
                Map<String, Object> record = Json.object(line);
                if (record.get("severity").equals("error")) {
                    firstErrors.putIfAbsent(
                            Path.of((String) record.get("path")).normalize(),
                            record.get("line") + ": " + record.get("code") + ": " + record.get("message"));
                }
            }
        }
        expectStatus("check", process, firstErrors.isEmpty() ? 0 : 1);
    }

    private void readTokens() throws IOException, InterruptedException {
        Process process = start("tokens", "--values");
        String path = null;
        List<Printed> printed = new ArrayList<>();
        try (BufferedReader output = output(process)) {
            for (String line; (line = output.readLine()) != null; ) {
                Map<String, Object> record = Json.object(line);
                if (path != null && !path.equals(record.get("path"))) {
                    compare(Path.of(path).normalize(), printed);
                    printed.clear();
                }
                path = (String) record.get("path");
                printed.add(new Printed(
                        (String) record.get("kind"),
                        Integer.parseInt(((Json.Bare) record.get("start")).text()),
                        Integer.parseInt(((Json.Bare) record.get("end")).text()),
                        record.get("value"),
                        record.get("value_utf16")));
            }
        }
        if (path != null) {
            compare(Path.of(path).normalize(), printed);
        }
        expectStatus("tokens", process, 0);
    }

    private void compare(Path file, List<Printed> printed) throws IOException {
        if (!unseen.remove(file)) {
            differ(file + ": jlscan printed it twice, or it is not a Java file of the tree");
            return;
        }
        Javac.Trace trace = javac.parse(file);
        if (!trace.errors.isEmpty()) {
            rejected++;
            Javac.Problem first = trace.errors.get(0);
            System.out.println("rejected by javac: " + file + ":" + first.line() + ": " + first.key());
            return;
        }
        List<Expected.Element> expected = Expected.elements(trace, release);
        count(trace, expected);
        if (firstErrors.containsKey(file)) {
            differ(file + ":" + firstErrors.get(file) + "\n    javac accepts the file");
        }
        for (int i = 0; i < Math.max(expected.size(), printed.size()); i++) {
            Expected.Element want = i < expected.size() ? expected.get(i) : null;
            Printed got = i < printed.size() ? printed.get(i) : null;
            if (want == null || got == null || !agree(want, got)) {
                differ(explain(file, trace.text.getBytes(UTF_8), want, got));
                return;
            }
        }
    }

    private void count(Javac.Trace trace, List<Expected.Element> expected) {
        files++;
        comments += trace.comments.size();
        tokens += expected.size() - trace.comments.size();
        splits += trace.splits.values().stream().mapToInt(Integer::intValue).sum();
        for (Expected.Element element : expected) {
            values += element.value() != null ? 1 : 0;
            contextual += element.kind().equals("contextual_keyword") ? 1 : 0;
        }
    }

    private static boolean agree(Expected.Element want, Printed got) {
        return want.kind().equals(got.kind())
                && want.start() == got.start()
                && want.end() == got.end()
                && Values.agree(want.value(), got.value(), got.utf16());
    }

    private static String explain(Path file, byte[] source, Expected.Element want, Printed got) {
        String before = slice(source, 0, want != null ? want.start() : got.start());
        String javacSide = want == null
                ? "nothing"
                : describe(source, want.kind(), want.start(), want.end(), want.value());
        String jlscanSide = got == null
                ? "nothing"
                : describe(source, got.kind(), got.start(), got.end(), got.value())
                        + (got.utf16() == null ? "" : " utf16 " + excerpt(got.utf16()));
        long line = (before + ".").lines().count();
        return file + ":" + line + "\n    javac:  " + javacSide + "\n    jlscan: " + jlscanSide;
    }

    private static String describe(byte[] source, String kind, int start, int end, Object value) {
        return kind + " " + start + ".." + end + " " + excerpt(slice(source, start, end))
                + (value == null ? "" : " value " + excerpt(value));
    }

    private static String slice(byte[] source, int start, int end) {
        int to = Math.min(end, source.length);
        int from = Math.min(start, to);
        return new String(source, from, to - from, UTF_8);
    }

    private static String excerpt(Object value) {
        String text = value instanceof String string ? Json.quote(string) : value.toString();
        return text.length() <= EXCERPT_LENGTH ? text : text.substring(0, EXCERPT_LENGTH) + "...";
    }

    private void differ(String message) {
        if (++differences <= DIFFERENCES_SHOWN) {
            System.out.println("difference: " + message);
        }
    }

    private Process start(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(jlscan));
        command.addAll(List.of(arguments));
        command.addAll(List.of("--format", "jsonl", "--hidden", "--no-ignore"));
        command.addAll(List.of("--release", String.valueOf(release), "--encoding", "utf-8"));
        command.addAll(roots);
        return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    }

    /** A decoder of its own makes invalid UTF-8 an error rather than U+FFFD. */
    private static BufferedReader output(Process process) {
        return new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8.newDecoder()));
    }

    private void expectStatus(String command, Process process, int status) throws InterruptedException {
        if (process.waitFor() != status) {
            differ("jlscan " + command + " exited with " + process.exitValue() + ", not " + status);
        }
    }
}
