package cjk;

import java.text.Normalizer;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/// 西暦と和暦を相互に変換します。
///
/// 全角数字（`令和６年`）や合字（`㍻`）は、解析の前に正規化します。
/// 旧暦を使っていた明治５年以前の日付には対応していません。
public final class Wareki {
    /** 新しい順に並べた元号と、その最初の日。 */
    public enum 元号 {
        令和(2019, 5, 1),
        平成(1989, 1, 8),
        昭和(1926, 12, 25),
        大正(1912, 7, 30),
        明治(1868, 1, 25);

        private final LocalDate 開始日;

        元号(int 年, int 月, int 日) {
            開始日 = LocalDate.of(年, 月, 日);
        }
    }

    public static final String USAGE = """
            使い方：日付を和暦で入力してください。
            　例１　令和元年５月１日
            　例２　平成31年4月30日
            ※「𠮷日」のような表記は使えません 🙇
            """;

    // グレゴリオ暦に切り替わった日（明治６年１月１日）
    private static final LocalDate 改暦日 = LocalDate.of(1873, 1, 1);
    private static final String 曜日 = "月火水木金土日";
    private static final Pattern DATE =
            Pattern.compile("(令和|平成|昭和|大正|明治)(元|\\d{1,2})年(\\d{1,2})月(\\d{1,2})日");

    private Wareki() {}

    /**
     * 日付を「令和元年5月1日（水）」の形式にします。
     *
     * @param date 改暦日以降の日付
     * @return 曜日つきの和暦
     */
    public static String format(LocalDate date) {
        元号 era = eraOf(date).orElseThrow(() -> new IllegalArgumentException("改暦前です：" + date));
        int year = date.getYear() - era.開始日.getYear() + 1;
        return "%s%s年%d月%d日（%c）".formatted(
                era,
                year == 1 ? "元" : year, // 最初の年は「１年」ではなく「元年」と書く
                date.getMonthValue(),
                date.getDayOfMonth(),
                曜日.charAt(date.getDayOfWeek().ordinal()));
    }

    /**
     * 和暦の文字列を解析します。古い書類には「平成32年」のような日付が残っているため、
     * 改元後の年もそのまま受け付けます。
     */
    public static Optional<LocalDate> parse(String text) {
        Matcher match = DATE.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC).strip());
        if (!match.matches()) {
            return Optional.empty();
        }
        int year = match.group(2).equals("元") ? 1 : Integer.parseInt(match.group(2));
        return Optional.of(LocalDate.of(
                元号.valueOf(match.group(1)).開始日.getYear() + year - 1,
                Integer.parseInt(match.group(3)),
                Integer.parseInt(match.group(4))));
    }

    private static Optional<元号> eraOf(LocalDate date) {
        for (元号 era : 元号.values()) {
            if (!date.isBefore(era.開始日) && !date.isBefore(改暦日)) {
                return Optional.of(era);
            }
        }
        return Optional.empty();
    }
}
