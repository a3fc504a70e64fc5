package cjk;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * 把人民币金额转换为票据上使用的中文大写。
 *
 * <p>例如 {@code 10203.50} 写作“壹万零贰佰零叁元伍角”。规则如下：
 * <ul>
 *   <li>连续的多个零只写一个“零”；</li>
 *   <li>每四位为一节，节末的零不写；</li>
 *   <li>没有角和分时，以“整”字结尾。</li>
 * </ul>
 */
public final class ChineseAmount {
    private static final char[] 数字 = {'零', '壹', '贰', '叁', '肆', '伍', '陆', '柒', '捌', '玖'};
    private static final String[] 位名 = {"", "拾", "佰", "仟"};
    private static final String[] 节名 = {"", "万", "亿"};

    /** 可转换的金额必须小于一万亿元（此处以分为单位）。 */
    private static final long MAX_CENTS = 1_0000_0000_0000_00L;

    private ChineseAmount() {
        // 工具类，不允许实例化
    }

    /**
     * 转换金额，不足一分的部分四舍五入。
     *
     * @param amount 以元为单位的金额，可以为负数
     * @return 中文大写金额
     * @throws IllegalArgumentException 金额超出范围时抛出
     */
    public static String format(BigDecimal amount) {
        long cents = amount.abs().setScale(2, RoundingMode.HALF_UP).unscaledValue().longValueExact();
        if (cents >= MAX_CENTS) {
            throw new IllegalArgumentException("金额过大，无法转换：" + amount);
        }
        if (cents == 0) {
            return "零元整";
        }

        StringBuilder text = new StringBuilder(amount.signum() < 0 ? "负" : "");
        long 元 = cents / 100;
        int 角 = (int) (cents / 10 % 10);
        int 分 = (int) (cents % 10);
        if (元 > 0) {
            appendInteger(text, 元);
            text.append('元');
        }
        if (角 == 0 && 分 == 0) {
            return text.append('整').toString();
        }
        if (角 > 0) {
            text.append(数字[角]).append('角');
        } else if (元 > 0) {
            text.append('零'); // 角位为零而分位不为零时，要补一个“零”
        }
        if (分 > 0) {
            text.append(数字[分]).append('分');
        }
        return text.toString();
    }

    /* 从高位到低位逐位处理；遇到零先记下，等后面出现非零数字时再写出。 */
    private static void appendInteger(StringBuilder text, long value) {
        String digits = Long.toString(value);
        boolean pendingZero = false;
        boolean sectionUsed = false;
        for (int i = 0; i < digits.length(); i++) {
            int digit = digits.charAt(i) - '0';
            int place = digits.length() - 1 - i;
            if (digit == 0) {
                pendingZero = true;
            } else {
                text.append(pendingZero ? "零" : "").append(数字[digit]).append(位名[place & 3]);
                pendingZero = false;
                sectionUsed = true;
            }
            // 整节都是零时不写节名，避免出现“壹亿万元”
            if (place % 4 == 0 && sectionUsed) {
                text.append(节名[place >> 2]);
                sectionUsed = false;
            }
        }
    }
}
