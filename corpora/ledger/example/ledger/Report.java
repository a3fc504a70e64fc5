package example.ledger;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** Renders a trial balance. Other modules may provide further formats. */
@FunctionalInterface
public interface Report {
    String render(String title, Ledger ledger);

    static List<Report> available() {
        return ServiceLoader.load(Report.class).stream().map(ServiceLoader.Provider::get).toList();
    }

    /** Fixed-width text for a terminal. */
    final class Plain implements Report {
        public Plain() {}

        @Override
        public String render(String title, Ledger ledger) {
            var out = new StringBuilder(title).append('\n').append("=".repeat(46)).append('\n');
            ledger.balances().forEach((account, balance) -> out.append("""
                    %c %-28s\s\
                    %15s
                    """.formatted(account.kind().code, account.name(), balance)));
            return out.toString();
        }
    }

    /** A page that needs no other files. */
    final class Html implements Report {
        private static final String PAGE = """
                <!doctype html>
                <html lang="en">
                  <head>
                    <meta charset="utf-8">
                    <title>%1$s</title>
                    <style>
                      /* Amounts line up on the decimal point. */
                      td + td { text-align: right; font-variant-numeric: tabular-nums; }
                      .credit::after { content: " CR"; }
                    </style>
                  </head>
                  <body>
                    <h1>%1$s</h1>
                    <table>
                %2$s    </table>
                  </body>
                </html>
                """;

        public Html() {}

        @Override
        public String render(String title, Ledger ledger) {
            String rows = ledger.balances().entrySet().stream()
                    .map(entry -> row(entry.getKey().name(), entry.getValue()))
                    .collect(Collectors.joining("\n"));
            return PAGE.formatted(escape(title), rows.indent(6));
        }

        private static String row(String name, Money balance) {
            boolean credit = balance.minorUnits() < 0;
            return "<tr><td>%s</td><td class=\"%s\">%s</td></tr>".formatted(
                    escape(name), credit ? "credit" : "debit", credit ? balance.negate() : balance);
        }

        private static String escape(String text) {
            return text.codePoints().mapToObj(c -> switch (c) {
                case '<' -> "&lt;";
                case '>' -> "&gt;";
                case '&' -> "&amp;";
                case '"', '\'' -> "&#" + c + ';';
                default -> Character.toString(c);
            }).collect(Collectors.joining());
        }
    }
}
