package example.ledger;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.time.LocalDate;

/**
 * Something that happened to the books.
 *
 * <p>Events are only ever appended. To undo one, post a {@link Reversal}.
 */
public sealed interface Event permits Event.Opened, Event.Transfer, Event.Reversal, Event.Note {
    /** {@return the day on which the event takes effect} */
    LocalDate date();

    /** Marks events that an auditor must be able to retrieve. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.TYPE, ElementType.RECORD_COMPONENT})
    @interface Retained {
        int years() default 10;

        String[] reasons() default {"tax"};
    }

    /** The side of the balance sheet that an account belongs to. */
    enum Kind {
        ASSET('A', +1),
        EXPENSE('X', +1),
        LIABILITY('L', -1),
        INCOME('I', -1),
        EQUITY('E', -1) {
            @Override
            boolean mayBeOverdrawn() {
                return true;
            }
        };

        final char code;
        final int sign;

        Kind(char code, int sign) {
            this.code = code;
            this.sign = sign;
        }

        boolean mayBeOverdrawn() {
            return false;
        }
    }

    record Account(String name, Kind kind) {}

    record Opened(LocalDate date, Account account) implements Event {}

    @Retained(reasons = {"tax", "anti-fraud"})
    record Transfer(LocalDate date, Account from, Account to, Money amount) implements Event {
        public Transfer {
            if (amount.minorUnits() <= 0L) {
                throw new IllegalArgumentException("amount must be positive: " + amount);
            }
        }
    }

    @Retained(years = 6)
    record Reversal(LocalDate date, Transfer original, String reason) implements Event {}

    /** An extension point for remarks that do not move money. */
    non-sealed interface Note extends Event {
        String text();
    }
}
