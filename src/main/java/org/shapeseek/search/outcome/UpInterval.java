package org.shapeseek.search.outcome;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shapeseek.query.Outcome;

/**
 * A 95% interval for the share of changes that are rises. Changes over the same times are not independent, in one series
 * or in many that follow one market. So the variance sums the products of the residuals of every two changes whose times
 * overlap, and Student's t has the degrees of freedom that such pairs leave. The interval is Wilson's for that variance.
 */
final class UpInterval {
    private static final int FEWEST_CHANGES = 10;
    private static final double FEWEST_INDEPENDENT = 4;
    private static final double Z = 1.959964;

    private UpInterval() {}

    /** The interval, or null where there is too little to say. It is held against the baseline, so it also allows for the error of that sample. */
    static Outcome.@Nullable Interval of(OutcomeSample sample, OutcomeSample baseline) {
        List<OutcomeSample.Change> changes = sample.changes().stream()
                .sorted(Comparator.comparingLong(OutcomeSample.Change::from))
                .toList();
        int n = changes.size();
        if (n < FEWEST_CHANGES) {
            return null;
        }
        int[] risesBefore = new int[n + 1];
        for (int i = 0; i < n; i++) {
            risesBefore[i + 1] =
                    risesBefore[i] + (changes.get(i).later() > changes.get(i).last() ? 1 : 0);
        }
        double share = risesBefore[n] / (double) n;
        double products = 0;
        double pairs = 0;
        for (int i = 0; i < n; i++) {
            int end = firstAfter(changes, i);
            double residual = risesBefore[i + 1] - risesBefore[i] - share;
            products += residual * (residual + 2 * (risesBefore[end] - risesBefore[i + 1] - share * (end - i - 1)));
            pairs += 1 + 2 * (end - i - 1);
        }
        double independent = (double) n * n / pairs;
        if (independent < FEWEST_INDEPENDENT) {
            return null;
        }
        double spread = share * (1 - share);
        // How many independent changes would give the same variance. Where all went one way, the residuals cannot tell.
        double worth = spread == 0
                ? independent
                : spread / Math.max(products / n / n * independent / (independent - 1), spread / n);
        if (baseline.changes().size() == baseline.population()) {
            return wilson(share, worth, studentT(independent - 1));
        }
        Collection<List<OutcomeSample.Change>> times = baseline.changes().stream()
                .collect(Collectors.groupingBy(OutcomeSample.Change::from, TreeMap::new, Collectors.toList()))
                .values();
        return times.size() < FEWEST_INDEPENDENT
                ? null
                : wilson(
                        share,
                        1 / (1 / worth + samplingError(baseline, times)),
                        studentT(Math.min(independent, times.size()) - 1));
    }

    /**
     * The variance of the baseline's share around that of all windows, in units of one change's variance. Even spacing draws
     * the same few times from series of equal length, so the changes of one time count as one cluster.
     */
    private static double samplingError(OutcomeSample baseline, Collection<List<OutcomeSample.Change>> times) {
        double drawn = baseline.changes().size();
        double share = rises(baseline.changes()) / drawn;
        double squares = times.stream()
                .mapToDouble(time -> Math.pow(rises(time) - share * time.size(), 2))
                .sum();
        double inflation =
                squares == 0 ? 1 : squares / (drawn * share * (1 - share)) * times.size() / (times.size() - 1);
        return Math.max(1, inflation) * (1 - drawn / baseline.population()) / drawn;
    }

    private static long rises(List<OutcomeSample.Change> changes) {
        return changes.stream().filter(change -> change.later() > change.last()).count();
    }

    /** The first of the later changes that begins only when the i-th is over. */
    private static int firstAfter(List<OutcomeSample.Change> changes, int i) {
        OutcomeSample.Change own = changes.get(i);
        int low = i + 1;
        for (int high = changes.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (changes.get(middle).from() < own.to() || changes.get(middle).from() == own.from()) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static Outcome.Interval wilson(double share, double count, double t) {
        double weight = t * t / count;
        double middle = (share + weight / 2) / (1 + weight);
        double radius = t * Math.sqrt((share * (1 - share) + weight / 4) / count) / (1 + weight);
        return new Outcome.Interval(
                Math.max(0, Math.floor((middle - radius) * 1e4) / 1e4),
                Math.min(1, Math.ceil((middle + radius) * 1e4) / 1e4));
    }

    /** The 97.5% quantile by its Cornish-Fisher series, which is within 1% from three degrees of freedom up. */
    private static double studentT(double freedom) {
        return Z + 2.372272 / freedom + 2.822499 / (freedom * freedom) + 2.555850 / (freedom * freedom * freedom);
    }
}
