package org.shapeseek.sweep;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Requires that the code of point {@code high} is at least that of point {@code low}, plus a margin, which may be negative. */
record RiseFilter(int low, int high, int margin) implements AdaptiveFilters.Filter {
    /** How many rises one fused pass tests. */
    static final int FUSED = 4;

    /** The pair as a rise, or null if it asks for equal or unequal points. */
    static @Nullable RiseFilter of(OrderConstraint pair) {
        int margin = (pair.orders() & Order.EQUAL) == 0 ? 1 : 0;
        return switch (pair.orders() & ~Order.EQUAL) {
            case Order.BELOW -> new RiseFilter(pair.first(), pair.second(), margin);
            case Order.ABOVE -> new RiseFilter(pair.second(), pair.first(), margin);
            default -> null;
        };
    }

    @Override
    public void keep(Kernels kernels, PointBlock block, WindowSet windows) throws IOException {
        keep(kernels, block.codes(), windows);
    }

    void keep(Kernels kernels, short[] codes, WindowSet windows) {

        kernels.keepInRange(codes, high, codes, low, margin, PointBlock.MAX_CODE, windows);
    }
}
