import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;

/**
 * Decides whether the value jlscan printed is exactly javac's.
 *
 * <p>Usage: {@code Values.agree(expected, value, valueUtf16)}, with null for what is absent.
 */
final class Values {
    private Values() {}

    static boolean agree(Object expected, Object value, Object utf16) {
        if (expected instanceof String text) {
            return sameText(text, value, utf16);
        }
        if (expected instanceof Number number) {
            return utf16 == null && value instanceof Json.Bare bare && sameNumber(number, bare.text());
        }
        return value == null && utf16 == null;
    }

    private static boolean sameText(String expected, Object value, Object utf16) {
        if (!hasLoneSurrogate(expected)) {
            return utf16 == null && expected.equals(value);
        }
        int[] replaced = expected.codePoints().map(c -> isSurrogate(c) ? 0xFFFD : c).toArray();
        List<Json.Bare> units = expected.chars().mapToObj(c -> new Json.Bare("" + c)).toList();
        return new String(replaced, 0, replaced.length).equals(value) && units.equals(utf16);
    }

    private static boolean hasLoneSurrogate(String text) {
        return text.codePoints().anyMatch(Values::isSurrogate);
    }

    private static boolean isSurrogate(int codePoint) {
        return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
    }

    private static boolean sameNumber(Number expected, String printed) {
        if (expected instanceof Integer || expected instanceof Long) {
            return expected.toString().equals(printed);
        }
        try {
            return readsBack(expected, printed) && isShortest(expected, printed);
        } catch (NumberFormatException e) {
            return false;
        }
    }

    /** The boxed types' equals() compares bits. */
    private static boolean readsBack(Number expected, String decimal) {
        return expected instanceof Float
                ? expected.equals(Float.valueOf(decimal))
                : expected.equals(Double.valueOf(decimal));
    }

    /** If any shorter decimal reads back, then so does one of the two nearest to the value. */
    private static boolean isShortest(Number expected, String printed) {
        int fewer = new BigDecimal(printed).stripTrailingZeros().precision() - 1;
        var exact = new BigDecimal(expected.doubleValue());
        return fewer == 0
                || Stream.of(RoundingMode.FLOOR, RoundingMode.CEILING)
                        .map(mode -> exact.round(new MathContext(fewer, mode)))
                        .noneMatch(shorter -> readsBack(expected, shorter.toString()));
    }
}
