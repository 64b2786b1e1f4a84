package org.shapeseek.search.outcome;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Outcome;

/** Sums up what came after some windows. */
public final class OutcomeCalculator {
    private OutcomeCalculator() {}

    public static Outcome of(int horizon, List<Hit> hits, OutcomeSample baseline, @Nullable OutcomeSample matches) {
        DoubleList last = new DoubleArrayList();
        DoubleList later = new DoubleArrayList();
        for (Hit hit : hits) {
            if (requireNonNull(hit.next()).size() == horizon) {
                last.add(
                        (double) requireNonNullElse(hit.nextFrom(), hit.values().getLast()));
                later.add((double) hit.next().getLast());
            }
        }
        return new Outcome(
                horizon,
                hits.size() - last.size(),
                changes(last, later),
                changes(baseline.last(), baseline.later()),
                matches == null ? null : changes(matches.last(), matches.later()));
    }

    private static Outcome.Changes changes(DoubleList last, DoubleList later) {
        int count = last.size();
        int up = (int) IntStream.range(0, count)
                .filter(i -> later.getDouble(i) > last.getDouble(i))
                .count();
        int down = (int) IntStream.range(0, count)
                .filter(i -> later.getDouble(i) < last.getDouble(i))
                .count();
        // Doubles find the middle, and decimals say what it is: from 0.1 to 0.3 is 0.2.
        IntFunction<BigDecimal> change =
                i -> BigDecimal.valueOf(later.getDouble(i)).subtract(BigDecimal.valueOf(last.getDouble(i)));
        return new Outcome.Changes(
                count,
                up,
                down,
                count - up - down,
                median(count, i -> later.getDouble(i) - last.getDouble(i), change),
                last.doubleStream().anyMatch(value -> value <= 0)
                        ? null
                        : median(
                                count,
                                i -> later.getDouble(i) / last.getDouble(i),
                                i -> change.apply(i)
                                        .movePointRight(2)
                                        .divide(BigDecimal.valueOf(last.getDouble(i)), MathContext.DECIMAL128)));
    }

    private static @Nullable Double median(int count, IntToDoubleFunction rough, IntFunction<BigDecimal> exact) {
        if (count == 0) {
            return null;
        }
        int[] order = IntStream.range(0, count).toArray();
        DoubleArrays.radixSortIndirect(
                order, IntStream.range(0, count).mapToDouble(rough).toArray(), true);
        BigDecimal sum = exact.apply(order[(count - 1) / 2]).add(exact.apply(order[count / 2]));
        return Math.clamp(sum.divide(BigDecimal.TWO).doubleValue(), -Double.MAX_VALUE, Double.MAX_VALUE);
    }
}
