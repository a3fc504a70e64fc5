package shop;

import java.io.IOException;

/**
 * Takes payments.
 *
 * @deprecated Use a terminal.
 */
@Deprecated(since = "2")
public abstract class Till<T extends Cart> implements AutoCloseable {
    /** In cents. */
    protected static final long LIMIT = 10_000L, counts[] = {};

    private final Runnable bell = new Runnable() {
        @Override public void run() {}
    };

    Till(T first, String... names) throws IOException {}

    abstract <R> R pay(java.util.Map<String, ? extends T> carts, int[] coins);

    @interface Audited {
        String path() default "a/b\\c";
    }
}
