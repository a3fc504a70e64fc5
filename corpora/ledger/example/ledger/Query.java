package example.ledger;

import module java.base;

import example.ledger.Event.Transfer;

/// A filter over transfers, such as `to = Rent & !(amount < 50000)`.
///
/// | Field          | Operators     |
/// |----------------|---------------|
/// | `from`, `to`   | `=`           |
/// | `amount`       | `<`, `=`, `>` |
/// | `date`         | `<`, `=`, `>` |
public sealed interface Query extends Predicate<Transfer> {
    record Compare(String field, char operator, String operand) implements Query {}

    record Not(Query inner) implements Query {}

    record And(Query left, Query right) implements Query {}

    record Or(Query left, Query right) implements Query {}

    static Query parse(String text) {
        var parser = new Parser(text);
        Query query = parser.disjunction();
        if (!parser.tokens.isEmpty()) {
            throw new IllegalArgumentException("unexpected " + parser.tokens.peek());
        }
        return query.simplify();
    }

    @Override
    default boolean test(Transfer transfer) {
        return switch (this) {
            case Not(Query inner) -> !inner.test(transfer);
            case And(var left, var right) -> left.test(transfer) && right.test(transfer);
            case Or(var left, var right) -> left.test(transfer) || right.test(transfer);
            case Compare(String field, char operator, String operand) -> {
                int order = switch (field) {
                    case "from" -> transfer.from().name().compareTo(operand);
                    case "to" -> transfer.to().name().compareTo(operand);
                    case "date" -> transfer.date().compareTo(LocalDate.parse(operand));
                    case "amount" -> {
                        long limit = Long.parseLong(operand);
                        yield Long.compare(transfer.amount().minorUnits(), limit);
                    }
                    default -> throw new IllegalArgumentException("unknown field " + field);
                };
                // '<', '=' and '>' are neighbours in ASCII.
                yield Integer.signum(order) == operator - '=';
            }
        };
    }

    /// Removes double negations and repeated operands.
    default Query simplify() {
        return switch (this) {
            case Not(Not(var inner)) -> inner.simplify();
            case And(var left, var right) when left.equals(right) -> left.simplify();
            case Or(var left, var right) when left.equals(right) -> left.simplify();
            case And(var left, var right) -> new And(left.simplify(), right.simplify());
            case Or(var left, var right) -> new Or(left.simplify(), right.simplify());
            case Not _, Compare _ -> this;
        };
    }

    /// Recursive descent, with one method for each level of precedence.
    final class Parser {
        private static final Pattern TOKEN = Pattern.compile("""
                [\\p{L}\\d_-]+   # a field, a name, a number or a date
                | \\S            # anything else stands alone
                """, Pattern.COMMENTS);

        private final Deque<String> tokens;

        private Parser(String text) {
            tokens = TOKEN.matcher(text).results()
                    .map(MatchResult::group)
                    .collect(Collectors.toCollection(ArrayDeque::new));
        }

        private Query disjunction() {
            return chain("|", () -> chain("&", this::term, And::new), Or::new);
        }

        private Query chain(String symbol, Supplier<Query> operand, BinaryOperator<Query> join) {
            Query result = operand.get();
            while (accept(symbol)) {
                result = join.apply(result, operand.get());
            }
            return result;
        }

        private Query term() {
            if (accept("!")) {
                return new Not(term());
            }
            if (accept("(")) {
                Query inner = disjunction();
                if (!accept(")")) {
                    throw new IllegalArgumentException("missing ')'");
                }
                return inner;
            }
            if (tokens.size() < 3) {
                throw new IllegalArgumentException("incomplete comparison");
            }
            return new Compare(tokens.pop(), tokens.pop().charAt(0), tokens.pop());
        }

        private boolean accept(String symbol) {
            return symbol.equals(tokens.peek()) && tokens.poll() != null;
        }
    }
}
