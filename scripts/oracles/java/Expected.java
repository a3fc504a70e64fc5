import com.sun.tools.javac.parser.Tokens.Token;
import com.sun.tools.javac.parser.Tokens.TokenKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Restates javac's view of a file it accepted as the elements jlscan should print.
 *
 * <p>Usage: {@code Expected.elements(trace, release)}
 */
final class Expected {
    /** A token or comment. Offsets are in UTF-8 bytes; the value is null where there is none. */
    record Element(String kind, int start, int end, Object value) {}

    private static final Pattern GREATER = spelling(">");
    private static final Pattern THREE_SLASHES = spelling("///");
    private static final Pattern THREE_QUOTES = spelling("\"\"\"");
    private static final Pattern EMPTY_COMMENT = spelling("/**/");

    private final Javac.Trace trace;
    private final int release;
    private final int[] offsets;
    private final List<Element> elements = new ArrayList<>();

    private Expected(Javac.Trace trace, int release) {
        this.trace = trace;
        this.release = release;
        this.offsets = byteOffsets(trace.text);
    }

    static List<Element> elements(Javac.Trace trace, int release) {
        var expected = new Expected(trace, release);
        for (int index = 0; index < trace.tokens.size(); ) {
            index += expected.addToken(index);
        }
        for (var comment : trace.comments) {
            expected.add(expected.commentKind(comment), comment.start(), comment.end(), null);
        }
        expected.elements.sort(Comparator.comparingInt(Element::start));
        return expected.elements;
    }

    /** Returns how many of javac's tokens were used up. */
    private int addToken(int index) {
        Token token = trace.tokens.get(index);
        if (trace.keywords.contains(token.pos) || isInferredType(index)) {
            int count = token.name().contentEquals("non") ? 3 : 1;
            add("contextual_keyword", token.pos, trace.tokens.get(index + count - 1).endPos, null);
            return count;
        }
        int start = token.pos;
        // javac's own split positions are wrong when the > is written as an escape.
        for (int left = trace.splits.getOrDefault(token.endPos, 0); left > 0; left--) {
            int end = endOf(GREATER, start, token.endPos);
            add("operator", start, end, null);
            start = end;
        }
        String kind = tokenKind(token);
        Object value = switch (kind) {
            case "identifier" -> name(token);
            case "int_literal", "long_literal", "float_literal", "double_literal" -> number(index);
            case "char_literal", "string_literal", "text_block" -> literal(token).toString();
            default -> null;
        };
        add(kind, start, token.endPos, value);
        return 1;
    }

    /** javac keeps the ignorable characters beyond U+FFFF, which JLS 3.8 drops like the others. */
    private static String name(Token token) {
        String name = token.name().toString();
        if (name.codePointCount(0, name.length()) == name.length()) {
            return name;
        }
        int[] kept = name.codePoints().filter(c -> !Character.isIdentifierIgnorable(c)).toArray();
        return new String(kept, 0, kept.length);
    }

    /** The parser reads {@code var} as a type's name, then leaves it out of the tree. */
    private boolean isInferredType(int index) {
        Token token = trace.tokens.get(index);
        return token.kind == TokenKind.IDENTIFIER
                && index + 1 < trace.tokens.size()
                && trace.untyped.contains(trace.tokens.get(index + 1).pos)
                && token.name().contentEquals("var");
    }

    private String tokenKind(Token token) {
        return switch (token.kind) {
            case IDENTIFIER -> "identifier";
            case UNDERSCORE -> release >= 9 ? "keyword" : "identifier";
            case INTLITERAL -> "int_literal";
            case LONGLITERAL -> "long_literal";
            case FLOATLITERAL -> "float_literal";
            case DOUBLELITERAL -> "double_literal";
            case CHARLITERAL -> "char_literal";
            case STRINGLITERAL ->
                    endOf(THREE_QUOTES, token.pos, token.endPos) < 0 ? "string_literal" : "text_block";
            case TRUE, FALSE -> "boolean_literal";
            case NULL -> "null_literal";
            case LPAREN, RPAREN, LBRACE, RBRACE, LBRACKET, RBRACKET, SEMI, COMMA, DOT, ELLIPSIS,
                    MONKEYS_AT, COLCOL -> "separator";
            default -> Character.isLetter(token.kind.name.charAt(0)) ? "keyword" : "operator";
        };
    }

    private String commentKind(Javac.CommentSpan comment) {
        if (comment.style().equals("LINE")) {
            boolean doc = release >= 23 && endOf(THREE_SLASHES, comment.start(), comment.end()) >= 0;
            return doc ? "doc_comment" : "line_comment";
        }
        boolean empty = endOf(EMPTY_COMMENT, comment.start(), comment.end()) >= 0;
        return empty || comment.style().equals("BLOCK") ? "block_comment" : "doc_comment";
    }

    /** Undoes javac's folding of a minus into a decimal integer. MIN_VALUE negates to itself. */
    private Object number(int index) {
        Token token = trace.tokens.get(index);
        if (trace.literals.containsKey(token.pos)) {
            return literal(token);
        }
        Object folded = literal(trace.tokens.get(index - 1));
        if (folded instanceof Integer value) {
            return -value;
        }
        return -(Long) folded;
    }

    private Object literal(Token token) {
        Object value = trace.literals.get(token.pos);
        if (value == null) {
            throw new IllegalStateException("javac's tree has no literal at " + token.pos);
        }
        return value;
    }

    private void add(String kind, int start, int end, Object value) {
        elements.add(new Element(kind, offsets[start], offsets[end], value));
    }

    /** Where a spelling ends that begins at {@code start}, or -1 if it is not there. */
    private int endOf(Pattern spelling, int start, int limit) {
        Matcher matcher = spelling.matcher(trace.text).region(start, limit);
        return matcher.lookingAt() ? matcher.end() : -1;
    }

    /** Matches the text with any of its characters written as a Unicode escape. */
    private static Pattern spelling(String text) {
        var regex = new StringBuilder();
        text.chars().forEach(c -> regex.append("(?:[%c]|\\\\u+(?i:%04x))".formatted(c, c)));
        return Pattern.compile(regex.toString());
    }

    private static int[] byteOffsets(String text) {
        int[] offsets = new int[text.length() + 1];
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            offsets[i + 1] = offsets[i] + (c < 0x80 ? 1 : c < 0x800 || Character.isSurrogate(c) ? 2 : 3);
        }
        return offsets;
    }
}
