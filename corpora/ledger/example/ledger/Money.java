package example.ledger;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Currency;
import java.util.List;
import java.util.Objects;

/// An exact amount, counted in the smallest unit of its currency.
///
/// ```java
/// Money rent = Money.parse("950.00 EUR");
/// List<Money> shares = rent.allocate(1, 1, 1); // 316.67, 316.67, 316.66
/// ```
///
/// @param minorUnits cents, pence, or whole yen
/// @param currency   never `null`
public record Money(long minorUnits, Currency currency) implements Comparable<Money> {
    public Money {
        Objects.requireNonNull(currency, "currency");
    }

    /// Reads the form that [#toString()] writes.
    public static Money parse(String text) {
        var parts = text.strip().split("\\s+");
        if (parts.length != 2) {
            throw new IllegalArgumentException("expected \"<amount> <code>\": " + text);
        }
        var currency = Currency.getInstance(parts[1]);
        var amount = new BigDecimal(parts[0]).movePointRight(currency.getDefaultFractionDigits());
        return new Money(amount.longValueExact(), currency);
    }

    public Money plus(Money other) {
        requireSameCurrency(other);
        return new Money(Math.addExact(minorUnits, other.minorUnits), currency);
    }

    public Money negate() {
        return new Money(Math.negateExact(minorUnits), currency);
    }

    /// Applies a yearly `yield`, given in percent, for some days of a 360-day year.
    public Money interest(double yield, int days) {
        var factor = BigDecimal.valueOf(yield / 100.0 * days / 360d);
        var exact = BigDecimal.valueOf(minorUnits).multiply(factor);
        return new Money(exact.setScale(0, RoundingMode.HALF_EVEN).longValueExact(), currency);
    }

    /// Splits the amount by weight without losing a cent: the first shares take the rest.
    public List<Money> allocate(int... weights) {
        long total = Arrays.stream(weights).asLongStream().sum();
        long[] shares = new long[weights.length];
        long rest = minorUnits;
        for (int i = 0; i < weights.length; i++) {
            shares[i] = Math.floorDiv(Math.multiplyExact(minorUnits, weights[i]), total);
            rest -= shares[i];
        }
        List<Money> result = new ArrayList<>(shares.length);
        for (long share : shares) {
            result.add(new Money(rest-- > 0 ? share + 1 : share, currency));
        }
        return List.copyOf(result);
    }

    @Override
    public int compareTo(Money other) {
        requireSameCurrency(other);
        return Long.compare(minorUnits, other.minorUnits);
    }

    @Override
    public String toString() {
        return BigDecimal.valueOf(minorUnits, currency.getDefaultFractionDigits()) + " " + currency;
    }

    private void requireSameCurrency(Money other) {
        if (!currency.equals(other.currency)) {
            throw new ArithmeticException("cannot mix %s and %s".formatted(currency, other.currency));
        }
    }
}
