package org.shapeseek.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Drops the windows of a block that break a constraint on a pair of points. It belongs to one thread. */
public final class ConstraintFilter {
    /** A pass that drops fewer of its windows than this costs more than verifying them does. */
    private static final double LEAST_YIELD = 0.04;

    private final Kernels kernels;
    private final int capacity;
    private final AdaptiveFilters filters;
    private short @Nullable [] zeros;

    /**
     * @param complete whether every constraint must be tested, because no verifier follows
     * @param capacity the {@link PointBlock#padded padded} length of a block's arrays
     */
    public ConstraintFilter(
            List<DifferenceConstraint> gaps,
            List<OrderConstraint> pairs,
            boolean complete,
            Kernels kernels,
            int capacity) {
        this.kernels = kernels;
        this.capacity = capacity;
        List<AdaptiveFilters.Filter> passes = new ArrayList<>();
        gaps.forEach(gap -> passes.add(
                FallFilter.fits(gap)
                        ? new FallFilter(gap)
                        : (_, block, windows) -> keepGap(gap, block.levels(), windows)));
        pairs.forEach(pair -> passes.add(keepPair(pair)));
        this.filters = new AdaptiveFilters(kernels, passes, complete ? 0 : LEAST_YIELD);
    }

    public void run(PointBlock block, WindowSet windows) throws IOException {
        filters.run(block, windows);
    }

    private static AdaptiveFilters.Filter keepPair(OrderConstraint pair) {
        RiseFilter rise = RiseFilter.of(pair);
        if (rise != null) {
            return rise;
        }
        int low = pair.orders() == Order.EQUAL ? 0 : 1;
        return (kernels, block, windows) -> {
            short[] codes = block.codes();
            kernels.keepInRange(codes, pair.first(), codes, pair.second(), low, -low, windows);
        };
    }

    private void keepGap(DifferenceConstraint gap, QuantizedValues levels, WindowSet windows) {
        int low = levels.lowest(gap);
        int high = levels.highest(gap);
        if (low > high) {
            windows.clear();
        } else if (gap.second() == DifferenceConstraint.ZERO) {
            zeros = zeros == null ? new short[capacity] : zeros;
            kernels.keepInRange(levels.array(), gap.first(), zeros, 0, low, high, windows);
        } else {
            kernels.keepInRange(levels.array(), gap.first(), levels.array(), gap.second(), low, high, windows);
        }
    }
}
