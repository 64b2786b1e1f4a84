package org.shapeseek.query;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a query.
 *
 * @param hits the best matches: by similarity or else distance, then by tiebreak, series name, start and length
 * @param total how many windows match, before spacing and limit; null where all do, as in {@link Mode#NEAREST}
 * @param outcome with a horizon, what came next
 * @param plan the work that was done
 * @param tookMs the engine's whole time, in milliseconds
 * @param notes what the user should know, such as what a named shape stood for
 * @param pattern the values that were searched for, where the query had an example or a named shape; otherwise null
 */
public record SearchResult(
        List<Hit> hits,
        @Nullable Long total,
        @Nullable Outcome outcome,
        Plan plan,
        double tookMs,
        List<String> notes,
        @Nullable List<Double> pattern) {
    /** A result with no pattern. */
    public SearchResult(
            List<Hit> hits,
            @Nullable Long total,
            @Nullable Outcome outcome,
            Plan plan,
            double tookMs,
            List<String> notes) {
        this(hits, total, outcome, plan, tookMs, notes, null);
    }

    /** A result with no notes. */
    public SearchResult(List<Hit> hits, @Nullable Long total, @Nullable Outcome outcome, Plan plan, double tookMs) {
        this(hits, total, outcome, plan, tookMs, List.of());
    }
}
