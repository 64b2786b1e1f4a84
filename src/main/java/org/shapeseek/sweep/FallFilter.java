package org.shapeseek.sweep;

import java.io.IOException;

/** A {@link DifferenceConstraint} on two points that has only an upper bound. On a block's levels it is a rise. */
record FallFilter(DifferenceConstraint gap) implements AdaptiveFilters.Filter {
    static boolean fits(DifferenceConstraint gap) {
        return gap.low() == Double.NEGATIVE_INFINITY && gap.second() != DifferenceConstraint.ZERO;
    }

    RiseFilter on(QuantizedValues levels) {
        return new RiseFilter(gap.first(), gap.second(), -levels.highest(gap));
    }

    @Override
    public void keep(Kernels kernels, PointBlock block, WindowSet windows) throws IOException {
        QuantizedValues levels = block.levels();
        on(levels).keep(kernels, levels.array(), windows);
    }
}
