package example.ledger;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.reducing;

import example.ledger.Event.Account;
import example.ledger.Event.Note;
import example.ledger.Event.Opened;
import example.ledger.Event.Reversal;
import example.ledger.Event.Transfer;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/**
 * An append-only journal and the balances that follow from it.
 *
 * <pre>{@code
 * var ledger = new Ledger(Currency.getInstance("EUR"));
 * ledger.record(new Opened(today, cash));
 * Map<YearMonth, Map<Account, Money>> inflow = ledger.monthlyInflow();
 * }</pre>
 */
public final class Ledger {
    private static final Logger LOG = Logger.getLogger(Ledger.class.getName());
    private static final long LARGE_TRANSFER = 10_000_00L;

    private final Money zero;
    private final List<Event> journal = new ArrayList<>();
    private final SequencedMap<Account, Money> balances = new LinkedHashMap<>();
    private final List<Consumer<? super Event>> listeners = new ArrayList<>();

    public Ledger(Currency currency) {
        this.zero = new Money(0, currency);
    }

    /**
     * Applies an event and tells the listeners.
     *
     * @param event the next event; it may not be older than the last
     * @throws IllegalStateException if the books would become inconsistent
     */
    public synchronized void record(Event event) {
        if (!journal.isEmpty() && event.date().isBefore(journal.getLast().date())) {
            throw new IllegalStateException("back-dated: " + event);
        }
        switch (event) {
            case Opened(_, var account) when balances.containsKey(account) ->
                    throw new IllegalStateException("'" + account.name() + "' is already open");
            case Opened(_, var account) -> balances.put(account, zero);
            case Transfer(_, var from, var to, var amount) -> move(from, to, amount);
            case Reversal(_, Transfer(_, var from, var to, var amount), _) -> move(to, from, amount);
            case Note note -> LOG.fine(note::text);
        }
        journal.add(event);
        for (var listener : listeners) {
            try {
                listener.accept(event);
            } catch (IllegalStateException | UnsupportedOperationException e) {
                // One broken listener must not keep the event from the others.
                LOG.log(Level.WARNING, e, () -> "listener failed on " + event);
            }
        }
    }

    /** Registers a listener until the returned handle is closed. */
    public synchronized AutoCloseable subscribe(Consumer<? super Event> listener) {
        listeners.add(listener);
        return () -> {
            synchronized (this) {
                listeners.remove(listener);
            }
        };
    }

    public synchronized SequencedMap<Account, Money> balances() {
        return new LinkedHashMap<>(balances);
    }

    public synchronized <E extends Event> Stream<E> events(Class<E> type) {
        return List.copyOf(journal).stream().filter(type::isInstance).map(type::cast);
    }

    public List<Transfer> find(Predicate<? super Transfer> filter) {
        return events(Transfer.class).filter(filter).toList();
    }

    /** {@return the money that each account received, month by month} */
    public Map<YearMonth, Map<Account, Money>> monthlyInflow() {
        return events(Transfer.class).collect(groupingBy(
                transfer -> YearMonth.from(transfer.date()),
                TreeMap<YearMonth, Map<Account, Money>>::new,
                groupingBy(Transfer::to, reducing(zero, Transfer::amount, Money::plus))));
    }

    private void move(Account from, Account to, Money amount) {
        Money source = balanceOf(from).plus(amount.negate());
        Money target = balanceOf(to).plus(amount);
        if (source.minorUnits() * from.kind().sign < 0 && !from.kind().mayBeOverdrawn()) {
            throw new IllegalStateException(from.name() + " would be overdrawn");
        }
        if (amount.minorUnits() >= LARGE_TRANSFER) {
            LOG.info(() -> "large transfer: %s -> %s".formatted(from.name(), to.name()));
        }
        if (!from.equals(to)) {
            balances.put(from, source);
            balances.put(to, target);
        }
        assert balances.values().stream().mapToLong(Money::minorUnits).sum() == 0 : "unbalanced";
    }

    private Money balanceOf(Account account) {
        if (balances.get(account) instanceof Money balance) {
            return balance;
        }
        throw new IllegalStateException("no such account: " + account.name());
    }
}
