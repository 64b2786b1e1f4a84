package org.shapeseek.mode.correlation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.match.SharedScratch;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.WindowSet;

/**
 * Drops the windows that lie where a block never falls, or never rises, as a constant or a counter does. Block means say
 * little about those. But no such window correlates with a pattern more than the pattern's own isotonic regression does.
 * All the lengths of a search share it.
 */
final class MonotoneRuns {
    /** Shorter runs come by chance, and hold few windows. */
    private static final int SHORTEST = 16;

    /** It pays to look for runs where more windows than this have passed the block means. */
    private static final int MANY_WINDOWS = 256;

    /**
     * The least distances from a pattern of the windows that never fall, and of those that never rise. A flat window has 1.
     */
    record Distances(double rising, double falling) {
        /** For a pattern with a warp, of which only the flat windows' distance is known. */
        static final Distances UNKNOWN = new Distances(0, 0);

        static Distances of(double[] scores) {
            return new Distances(least(scores, 1), least(scores, -1));
        }

        /** Pools adjacent violators. The margin is far more than any rounding. */
        private static double least(double[] scores, int sign) {
            double[] sums = new double[scores.length];
            int[] sizes = new int[scores.length];
            int pools = 0;
            for (double score : scores) {
                sums[pools] = sign * score;
                sizes[pools++] = 1;
                for (; pools > 1 && sums[pools - 2] * sizes[pools - 1] >= sums[pools - 1] * sizes[pools - 2]; pools--) {
                    sums[pools - 2] += sums[pools - 1];
                    sizes[pools - 2] += sizes[pools - 1];
                }
            }
            double energy = 0;
            for (int i = 0; i < pools; i++) {
                energy += sums[i] * sums[i] / sizes[i];
            }
            return 1 - Math.sqrt(energy / scores.length) - 1e-6;
        }
    }

    /** Another way to narrow the same windows. */
    @FunctionalInterface
    interface Filter {
        void run() throws IOException;
    }

    /** The points from {@code from} up to {@code to}. */
    private record Run(int from, int to) {}

    private final SharedScratch scratch;
    private final BlockMeans means;

    private final List<Run> rising = new ArrayList<>();

    private final List<Run> falling = new ArrayList<>();
    private final List<Run> flat = new ArrayList<>();
    private long scanned = -1;

    private MonotoneRuns(ScorerContext context) {
        this.scratch = context.scratch();
        this.means = BlockMeans.of(context);
    }

    static MonotoneRuns of(ScorerContext context) {
        MonotoneRuns own = new MonotoneRuns(context);
        return context.scratch().get(MonotoneRuns.class, () -> own);
    }

    /** Narrows some windows by their runs where that seems to pay, and by another filter, which gets only sets with some windows. */
    void narrow(
            PointBlock block,
            WindowSet windows,
            int length,
            Supplier<Distances> distances,
            double ceiling,
            Filter filter)
            throws IOException {
        boolean applies = ceiling < 1 && length >= SHORTEST;
        boolean first = applies
                && windows.liveCount > MANY_WINDOWS / Long.SIZE
                && (scanned == scratch.block() || means.looksMonotone(block));
        if (first) {
            remove(block, windows, length, distances, ceiling);
        }
        if (!windows.isEmpty()) {
            filter.run();
        }
        if (applies && !first && windows.size() > MANY_WINDOWS && means.mayHaveFlatRun(block)) {
            remove(block, windows, length, distances, ceiling);
        }
    }

    private void remove(PointBlock block, WindowSet windows, int length, Supplier<Distances> distances, double ceiling)
            throws IOException {
        if (scanned != scratch.block()) {
            scan(block.values(0, block.points()), block.points());
        }
        remove(flat, windows, length);
        if (!windows.isEmpty() && !rising.isEmpty() && distances.get().rising > ceiling) {
            remove(rising, windows, length);
        }
        if (!windows.isEmpty() && !falling.isEmpty() && distances.get().falling > ceiling) {
            remove(falling, windows, length);
        }
    }

    private static void remove(List<Run> runs, WindowSet windows, int length) {
        for (Run run : runs.reversed()) {
            if (run.to - run.from >= length) {
                windows.remove(run.from, run.to - length + 1);
            }
        }
    }

    private void scan(double[] values, int end) {
        scanned = scratch.block();

        rising.clear();
        falling.clear();
        flat.clear();
        int risingFrom = 0;
        int fallingFrom = 0;
        for (int i = 1; i <= end; i++) {
            boolean falls = i == end || values[i] < values[i - 1];
            boolean rises = i == end || values[i] > values[i - 1];
            if (i - Math.min(risingFrom, fallingFrom) >= SHORTEST) {
                note(rising, falls, risingFrom, i);
                note(falling, rises, fallingFrom, i);
                note(flat, rises || falls, Math.max(risingFrom, fallingFrom), i);
            }
            risingFrom = falls ? i : risingFrom;
            fallingFrom = rises ? i : fallingFrom;
        }
    }

    private static void note(List<Run> runs, boolean ends, int from, int to) {
        if (ends && to - from >= SHORTEST) {
            runs.add(new Run(from, to));
        }
    }
}
