import java.io.IOException;

/** Writes the identifier class of every code point to standard output, one byte each. */
public class IdentifierClasses {
    public static void main(String[] args) throws IOException {
        byte[] classes = new byte[Character.MAX_CODE_POINT + 1];
        for (int codePoint = 0; codePoint < classes.length; codePoint++) {
            classes[codePoint] = classify(codePoint);
        }
        System.out.write(classes);
        System.out.flush();
    }

    private static byte classify(int codePoint) {
        if (Character.isJavaIdentifierStart(codePoint)) {
            return 3;
        }
        // Ignorable characters are parts too, so they are picked out first.
        if (Character.isIdentifierIgnorable(codePoint)) {
            return 1;
        }
        return (byte) (Character.isJavaIdentifierPart(codePoint) ? 2 : 0);
    }
}
