package org.shapeseek.query;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.Decimals;
import org.shapeseek.series.Internal;
import org.shapeseek.series.ShapeseekException;

/** Has a say in whether a search goes on. It stops one by throwing a {@link ShapeseekException}. */
@Internal
@FunctionalInterface
public interface Watch {
    Watch NONE = () -> {};

    /** Is called often, and from any of the search's threads. */
    void check();

    /** Is called before work that takes long or holds much memory, and may make it wait. */
    default void beforeLongWork() {}

    /** This watch, with a time limit from now on. The field is what set it, if a request's field did. */
    default Watch within(Duration limit, @Nullable String field) {
        Watch outer = this;
        long started = System.nanoTime();
        long nanos = TimeUnit.NANOSECONDS.convert(limit);
        return new Watch() {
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
