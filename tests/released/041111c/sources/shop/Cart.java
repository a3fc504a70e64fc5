package shop;

import static java.util.Objects.requireNonNull;
import java.util.*;

/** What a customer has chosen. Prices are in {@code long} cents. */
public sealed interface Cart permits Cart.Full {
    record Full(Map<String, List<Long>> pricesByName) implements Cart {}

    // Größe and 价格 stay as they are.
    enum Size { SMALL, LARGE }

    default String label(int größe) {
        var text = """
            Total:\t%s
            """;
        long mask = 0xFFFF_FFFFL >>> 1;
        return requireNonNull(text) + '\u20AC' + "a\ud800" + 0.1f + 1e-9 + true + null + mask;
    }
}
