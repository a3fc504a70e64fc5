import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads one line of jlscan's JSON Lines: a flat object of strings, numbers and arrays.
 *
 * <p>Usage: {@code Json.object(line)}
 */
final class Json {
    /** A number or other unquoted value, as spelled, so that nothing is lost to rounding. */
    record Bare(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    private final String line;
    private int at;

    private Json(String line) {
        this.line = line;
    }

    static Map<String, Object> object(String line) {
        try {
            return new Json(line).members();
        } catch (RuntimeException e) {
            throw new IllegalArgumentException("jlscan printed a line that is not JSON: " + line, e);
        }
    }

    /** A JSON string in ASCII, in which every code unit can be told apart. */
    static String quote(String text) {
        var quoted = new StringBuilder("\"");
        for (char c : text.toCharArray()) {
            if (c < ' ' || c > '~') {
                quoted.append("\\u%04x".formatted((int) c));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return quoted.append('"').toString();
    }

    private Map<String, Object> members() {
        var members = new HashMap<String, Object>();
        expect('{');
        do {
            expect('"');
            String key = restOfString();
            expect(':');
            members.put(key, value());
        } while (accept(','));
        expect('}');
        if (at != line.length()) {
            throw new IllegalArgumentException("text after the object");
        }
        return members;
    }

    private Object value() {
        if (accept('"')) {
            return restOfString();
        }
        if (accept('[')) {
            List<Object> items = new ArrayList<>();
            do {
                items.add(value());
            } while (accept(','));
            expect(']');
            return items;
        }
        int start = at;
        for (char c = line.charAt(at); c != ',' && c != ']' && c != '}'; c = line.charAt(at)) {
            at++;
        }
        return new Bare(line.substring(start, at));
    }

    private String restOfString() {
        StringBuilder unescaped = null;
        int start = at;
        for (char c = line.charAt(at++); c != '"'; c = line.charAt(at++)) {
            if (c < ' ') {
                throw new IllegalArgumentException("a control character in a string");
            }
            if (c == '\\') {
                unescaped = unescaped == null ? new StringBuilder() : unescaped;
                unescaped.append(line, start, at - 1).append(escape());
                start = at;
            }
        }
        String tail = line.substring(start, at - 1);
        return unescaped == null ? tail : unescaped.append(tail).toString();
    }

    private char escape() {
        char c = line.charAt(at++);
        if (c != 'u') {
            return "\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(c));
        }
        at += 4;
        return (char) Integer.parseInt(line, at - 4, at, 16);
    }

    private boolean accept(char c) {
        boolean found = line.charAt(at) == c;
        at += found ? 1 : 0;
        return found;
    }

    private void expect(char c) {
        if (!accept(c)) {
            throw new IllegalArgumentException("expected " + c + " at " + at);
        }
    }
}
