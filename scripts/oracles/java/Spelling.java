import com.sun.tools.javac.parser.JavaTokenizer;
import com.sun.tools.javac.parser.ScannerFactory;
import com.sun.tools.javac.parser.Tokens.Comment;
import com.sun.tools.javac.parser.Tokens.Token;
import com.sun.tools.javac.parser.Tokens.TokenKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * How a file spells what javac's tree points at: its tokens, comments, lines and bytes. Positions
 * count UTF-16 code units, as javac's do.
 *
 * <p>Usage: {@code new Spelling(scanners, text)}
 */
final class Spelling extends JavaTokenizer {
    private static final Pattern LINE_BREAK = Pattern.compile("[ \t\f]*[\r\n][ \t\f\r\n]*");

    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private final int[] starts;
    /** From the start of each doc comment to its end. */
    private final TreeMap<Integer, Integer> comments = new TreeMap<>();
    /** For each position. */
    private final int[] lines;
    private final int[] bytes;

    Spelling(ScannerFactory scanners, String text) {
        super(scanners, text.toCharArray(), text.length());
        this.text = text;
        do {
            tokens.add(readToken());
        } while (kind(tokens.size() - 1) != TokenKind.EOF);
        starts = tokens.stream().mapToInt(token -> token.pos).toArray();
        lines = new int[text.length() + 1];
        bytes = new int[text.length() + 1];
        lines[0] = 1;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            boolean endsLine = c == '\n' || (c == '\r' && !text.startsWith("\n", at + 1));
            lines[at + 1] = lines[at] + (endsLine ? 1 : 0);
            bytes[at + 1] = bytes[at] + (c < 0x80 ? 1 : c < 0x800 || Character.isSurrogate(c) ? 2 : 3);
        }
    }

    @Override
    protected Comment processComment(int start, int end, Comment.CommentStyle style) {
        if (style.name().startsWith("JAVADOC")) {
            comments.put(start, end);
        }
        return super.processComment(start, end, style);
    }

    /** The index of the first token that starts at or after a position. */
    int index(int position) {
        int found = Arrays.binarySearch(starts, position);
        return found < 0 ? ~found : found;
    }

    TokenKind kind(int index) {
        return tokens.get(index).kind;
    }

    int start(int index) {
        return starts[index];
    }

    int end(int index) {
        return tokens.get(index).endPos;
    }

    /** Where the type parameter with this name ends. javac's tree is off if that is within a {@code >>}. */
    int endOfTypeParameter(int name) {
        for (int at = name, depth = 0; ; at = kind(at) == TokenKind.LPAREN ? afterParentheses(at) : at + 1) {
            int closed = word(at).matches(">+") ? word(at).length() : 0;
            if (depth == 0 && (closed > 0 || kind(at) == TokenKind.COMMA)) {
                return end(at - 1);
            }
            if (closed > depth) {
                int end = start(at);
                for (; depth > 0; depth--) {
                    end = text.charAt(end) == '>' ? end + 1 : text.indexOf('3', end) + 2;
                }
                return end;
            }
            depth += kind(at) == TokenKind.LT ? 1 : -closed;
        }
    }

    int endOfLastToken() {
        return tokens.get(tokens.size() - 2).endPos;
    }

    int line(int position) {
        return lines[position];
    }

    int column(int position) {
        int first = position;
        while (first > 0 && lines[first - 1] == lines[position]) {
            first--;
        }
        return text.codePointCount(first, position) + 1;
    }

    int offset(int position) {
        return bytes[position];
    }

    String word(int index) {
        Token token = tokens.get(index);
        if (token.kind == TokenKind.IDENTIFIER) {
            // javac keeps the ignorable characters beyond U+FFFF, which JLS 3.8 drops like the others.
            int[] kept = token.name().toString().codePoints().filter(c -> !Character.isIdentifierIgnorable(c)).toArray();
            return new String(kept, 0, kept.length);
        }
        String word = translated(token.pos, token.endPos);
        boolean isKeyword = Character.isLetter(word.charAt(0));
        return isKeyword ? token.kind.name : LINE_BREAK.matcher(word).replaceAll(" ");
    }

    /** The tokens on one line: a gap is a space, but not after ( nor before ) or a comma. */
    String written(int from, int to) {
        var line = new StringBuilder();
        for (int at = from; at < to; at++) {
            boolean hasGap = at > from && tokens.get(at - 1).endPos < starts[at];
            if (hasGap
                    && kind(at - 1) != TokenKind.LPAREN
                    && kind(at) != TokenKind.RPAREN
                    && kind(at) != TokenKind.COMMA) {
                line.append(' ');
            }
            line.append(word(at));
        }
        return line.toString();
    }

    /** The index after the parenthesis that closes the one at {@code open}. */
    int afterParentheses(int open) {
        int at = open + 1;
        for (int depth = 1; depth > 0; at++) {
            depth += kind(at) == TokenKind.LPAREN ? 1 : kind(at) == TokenKind.RPAREN ? -1 : 0;
        }
        return at;
    }

    /** The last doc comment from a position back, cleaned as docs/export.md says; null if it has no text. */
    String comment(int position) {
        Map.Entry<Integer, Integer> span = comments.floorEntry(position);
        String raw = translated(span.getKey(), span.getValue());
        char marker = raw.charAt(1);
        int end = raw.length();
        if (marker == '*') {
            for (end -= 2; end > 2 && raw.charAt(end - 1) == '*'; ) {
                end--;
            }
        }
        var clean = new StringBuilder();
        raw.substring(marker == '*' ? 2 : 0, end).lines().forEach(line -> {
            String rest = trimmed(line);
            int from = 0;
            while (from < rest.length() && rest.charAt(from) == marker) {
                from++;
            }
            clean.append(rest, rest.startsWith(" ", from) ? from + 1 : from, rest.length()).append('\n');
        });
        String whole = trimmed(clean.toString());
        return whole.isEmpty() ? null : whole;
    }

    private static String trimmed(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isWhiteSpace(text.charAt(from))) {
            from++;
        }
        while (from < to && isWhiteSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isWhiteSpace(char c) {
        return c == ' ' || c == '\t' || c == '\f' || c == '\r' || c == '\n';
    }

    /** A part of the text with its Unicode escapes translated, and U+FFFD for each lone surrogate. */
    private String translated(int from, int to) {
        String raw = text.substring(from, to);
        if (!raw.contains("\\u")) {
            return raw;
        }
        var units = new StringBuilder();
        boolean isEligible = true;
        for (int at = 0; at < raw.length(); ) {
            if (isEligible && raw.startsWith("\\u", at)) {
                for (at++; raw.charAt(at) == 'u'; ) {
                    at++;
                }
                units.append((char) Integer.parseInt(raw, at, at + 4, 16));
                at += 4;
            } else {
                isEligible = raw.charAt(at) != '\\' || !isEligible;
                units.append(raw.charAt(at++));
            }
        }
        var whole = new StringBuilder();
        units.codePoints().forEach(c -> whole.appendCodePoint(c >= 0xD800 && c < 0xE000 ? 0xFFFD : c));
        return whole.toString();
    }
}
