package org.shapeseek.sweep;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Passes that each drop some windows, run in the order that has proved best on this data. Which of a pattern's
 * constraints bite, and which only repeat others, depends on the series, so a sample of the blocks keeps score.
 */
public final class AdaptiveFilters {
    private static final int FEW_WINDOWS = 6;
    private static final int BLOCKS_PER_SAMPLE = 32;
    private static final int SAMPLES_PER_SORT = 2;

    /** One pass. */
    @FunctionalInterface
    public interface Filter {
        void keep(Kernels kernels, PointBlock block, WindowSet windows) throws IOException;
    }

    private static final class Scored {
        final Filter filter;
        long seen = 1;
        long dropped;

        Scored(Filter filter) {
            this.filter = filter;
        }

        double share() {
            return dropped / (double) seen;
        }
    }

    private final Kernels kernels;
    private final Scored[] passes;
    private final double leastYield;
    private int worthRunning;
    private int blocks;

    /** A filter that drops less than {@code leastYield} of its windows is left out, so with 0 all are always run. */
    public AdaptiveFilters(Kernels kernels, List<Filter> filters, double leastYield) {
        this.kernels = kernels;
        this.passes = filters.stream().map(Scored::new).toArray(Scored[]::new);
        this.leastYield = leastYield;
        this.worthRunning = passes.length;
    }

    public void run(PointBlock block, WindowSet windows) throws IOException {
        if (++blocks % BLOCKS_PER_SAMPLE == 0) {
            sample(block, windows);
        } else {
            // The last few windows are quicker to verify than to filter.
            int enough = leastYield > 0 ? FEW_WINDOWS : 0;
            for (int i = 0; i < worthRunning && (windows.liveCount > enough || windows.size() > enough); i++) {
                if (windows.isCrowded() && i + RiseFilter.FUSED <= worthRunning && runFused(i, block, windows)) {
                    i += RiseFilter.FUSED - 1;
                } else {
                    passes[i].filter.keep(kernels, block, windows);
                }
            }
        }
    }

    /** Runs four filters from this one on in one pass, if they are all of a kind that allows it. */
    private boolean runFused(int i, PointBlock block, WindowSet windows) throws IOException {
        if (passes[i].filter instanceof RiseFilter a
                && passes[i + 1].filter instanceof RiseFilter b
                && passes[i + 2].filter instanceof RiseFilter c
                && passes[i + 3].filter instanceof RiseFilter d) {
            kernels.keepRises(block.codes(), a, b, c, d, windows);
            return true;
        }
        if (passes[i].filter instanceof FallFilter a
                && passes[i + 1].filter instanceof FallFilter b
                && passes[i + 2].filter instanceof FallFilter c
                && passes[i + 3].filter instanceof FallFilter d) {
            QuantizedValues levels = block.levels();
            kernels.keepRises(levels.array(), a.on(levels), b.on(levels), c.on(levels), d.on(levels), windows);
            return true;
        }
        return false;
    }

    private void sample(PointBlock block, WindowSet windows) throws IOException {
        int left = windows.size();
        for (int i = 0; i < passes.length && left > 0; i++) {
            passes[i].filter.keep(kernels, block, windows);
            passes[i].seen += left;
            passes[i].dropped += left - windows.size();
            left = windows.size();
        }
        if (blocks % (BLOCKS_PER_SAMPLE * SAMPLES_PER_SORT) == 0) {
            Arrays.sort(passes, Comparator.comparingDouble(pass -> -pass.share()));
            worthRunning = 0;
            for (Scored pass : passes) {
                worthRunning += pass.share() >= leastYield ? 1 : 0;
                // Old scores fade, since the data and a search's ceiling both change.
                pass.seen = pass.seen - pass.seen / 4;
                pass.dropped = pass.dropped - pass.dropped / 4;
            }
        }
    }
}
