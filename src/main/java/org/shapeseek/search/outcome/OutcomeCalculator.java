package org.shapeseek.search.outcome;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.query.Outcome;
import org.shapeseek.query.SearchSpec;

/** Sums up what came after some windows. */
public final class OutcomeCalculator {
    private OutcomeCalculator() {}

    /** The outcome of a search that has returned so many hits. */
    public static Outcome of(SearchSpec spec, int hits, OutcomeSamples samples) {
        return new Outcome(
                spec.horizon(),
                hits - samples.hits().changes().size(),
                changes(samples.hits()),
                changes(samples.baseline()),
                spec.isRanking() ? null : changes(samples.matches()),
                changes(samples.sightings()),
                UpInterval.of(samples.sightings(), samples.baseline()));
    }

    /** What the first sightings of a search leave out of it. */
    public static List<String> notes(SearchSpec spec) {
        String taken = spec.joinsRuns()
                ? "the matches before they are joined into runs and measured"
                : Stream.of(spec.flips() ? "upright" : "", spec.takesUnconfirmed() ? "confirmed" : "")
                        .filter(word -> !word.isEmpty())
                        .collect(Collectors.joining(", "));
        return taken.isEmpty()
                ? List.of()
                : List.of("what came after first sightings is for "
                        + (spec.joinsRuns() ? taken : "the " + taken + " matches only"));
    }

    private static Outcome.Changes changes(OutcomeSample sample) {
        DoubleList last = DoubleArrayList.toList(sample.changes().stream().mapToDouble(OutcomeSample.Change::last));
        DoubleList later = DoubleArrayList.toList(sample.changes().stream().mapToDouble(OutcomeSample.Change::later));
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
