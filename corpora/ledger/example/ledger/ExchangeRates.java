package example.ledger;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Historical exchange rates, with cross rates derived through other currencies.
 * Safe for use by several threads.
 *
 * @see Money
 */
public final class ExchangeRates {
    /** One unit of {@code base} bought {@code rate} units of {@code counter} on a day. */
    public record Quote(LocalDate day, Currency base, Currency counter, double rate) {
        public Quote {
            if (!(rate > 1e-9 && rate < 1e+9)) {
                throw new IllegalArgumentException("implausible rate: " + rate);
            }
        }

        Quote inverse() {
            return new Quote(day, counter, base, 1.0 / rate);
        }
    }

    private final Map<Currency, Map<Currency, NavigableMap<LocalDate, Double>>> history =
            new ConcurrentHashMap<>();

    public ExchangeRates() {}

    /**
     * Polls all the feeds at once, and keeps whatever arrives.
     *
     * @return the reasons why some feeds failed
     */
    public <F extends Callable<List<Quote>>> List<Throwable> refresh(List<F> feeds)
            throws InterruptedException {
        try (var executor = Executors.newVirtualThreadPerTaskExecutor()) {
            List<Future<List<Quote>>> results = executor.invokeAll(feeds);
            return results.stream().<Throwable>mapMulti((result, failures) -> {
                switch (result.state()) {
                    case SUCCESS -> result.resultNow().forEach(this::add);
                    case FAILED -> failures.accept(result.exceptionNow());
                    case RUNNING, CANCELLED -> { /* nothing to keep */ }
                }
            }).toList();
        }
    }

    public void add(Quote quote) {
        for (Quote each : List.of(quote, quote.inverse())) {
            history.computeIfAbsent(each.base(), _ -> new ConcurrentHashMap<>())
                    .computeIfAbsent(each.counter(), _ -> new ConcurrentSkipListMap<>())
                    .put(each.day(), each.rate());
        }
    }

    public Optional<Money> convert(Money amount, Currency to, LocalDate day) {
        int shift = to.getDefaultFractionDigits() - amount.currency().getDefaultFractionDigits();
        return rate(amount.currency(), to, day)
                .map(BigDecimal::valueOf)
                .map(rate -> rate.multiply(BigDecimal.valueOf(amount.minorUnits(), -shift)))
                .map(exact -> new Money(exact.setScale(0, RoundingMode.HALF_EVEN).longValue(), to));
    }

    // Breadth first, because every extra hop adds a spread.
    private Optional<Double> rate(Currency from, Currency to, LocalDate day) {
        var reached = new HashMap<>(Map.of(from, 1.0));
        var queue = new ArrayDeque<>(List.of(from));
        search:
        for (Currency current; (current = queue.poll()) != null; ) {
            for (var edge : history.getOrDefault(current, Map.of()).entrySet()) {
                Map.Entry<LocalDate, Double> latest = edge.getValue().floorEntry(day);
                if (latest == null || reached.containsKey(edge.getKey())) {
                    continue;
                }
                reached.put(edge.getKey(), reached.get(current) * latest.getValue());
                if (edge.getKey().equals(to)) {
                    break search;
                }
                queue.add(edge.getKey());
            }
        }
        return Optional.ofNullable(reached.get(to));
    }
}
