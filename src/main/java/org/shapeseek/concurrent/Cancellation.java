package org.shapeseek.concurrent;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Decimals;

/** Lets a caller cancel a search or time it out, by throwing a {@link ShapeseekException}. */
@FunctionalInterface
public interface Cancellation {
    Cancellation NONE = () -> {};

    /** Is called often, and from any of the search's threads. */
    void check();

    /** Is called before work that takes long or holds much memory, and may make it wait. */
    default void beforeLongWork() {}

    /** The same, with a time limit from now on. The field is the request's field that set the limit, if one did. */
    default Cancellation within(Duration limit, @Nullable String field) {
        Cancellation outer = this;
        long started = System.nanoTime();
        long nanos = TimeUnit.NANOSECONDS.convert(limit);
        return new Cancellation() {
            @Override
            public void check() {
                outer.check();
                if (System.nanoTime() - started > nanos) {
                    throw new ShapeseekException(
                            ShapeseekException.Code.TIMEOUT,
                            field,
                            "the search ran past " + requireNonNullElse(field, "the server's time limit") + " of "
                                    + Decimals.format(nanos / 1e6) + " ms; narrow it, or allow more");
                }
            }

            @Override
            public void beforeLongWork() {
                outer.beforeLongWork();
            }
        };
    }
}
