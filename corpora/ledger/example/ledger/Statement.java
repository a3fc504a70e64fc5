package example.ledger;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/// Reads the comma-separated statements that banks offer for download.
///
///     2024-03-01,"Miller, ""Flat 2""",-950.00 EUR
public final class Statement {
    public record Line(LocalDate date, String payee, Money amount) {}

    /// A line that could not be understood.
    public static final class FormatException extends Exception {
        private static final long serialVersionUID = -0x5EED_1E55_0F_CAFEL;

        FormatException(int index, RuntimeException cause) {
            String where = "line " + (index + 1);
            super(where + ": " + cause.getMessage(), cause);
        }
    }

    private Statement() {}

    public static List<Line> parse(String text) throws FormatException {
        List<Line> lines = new ArrayList<>();
        String[] rows = text.split("\r\n|[\r\n]");
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].isBlank() || rows[i].startsWith("//")) {
                continue;
            }
            try {
                var record = fields(rows[i]);
                lines.add(new Line(
                        LocalDate.parse(record.get(0)), record.get(1), Money.parse(record.get(2))));
            } catch (RuntimeException e) {
                throw new FormatException(i, e);
            }
        }
        return lines;
    }

    private static List<String> fields(String row) {
        List<String> fields = new ArrayList<>();
        var field = new StringBuilder();
        boolean open = false;
        char previous = '\0';
        for (char c : row.toCharArray()) {
            if (c == '"') {
                // A doubled quote closes the field and reopens it at once.
                open = !open;
                field.append(open && previous == '"' ? "\"" : "");
            } else if (c == ',' && !open) {
                fields.add(field.toString());
                field.setLength(0);
            } else {
                field.append(c);
            }
            previous = c;
        }
        fields.add(field.toString());
        return fields;
    }
}
