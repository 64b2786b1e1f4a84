package org.shapeseek.sweep;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Order;
import org.shapeseek.match.Pair;

/** Requires that the code of point {@code high} is at least that of point {@code low}, plus a margin of 0 or 1. */
record Rise(int low, int high, int margin) implements Filters.Filter {
    /** How many rises one fused pass tests. */
    static final int FUSED = 4;

    /** The pair as a rise, or null if it asks for equal or unequal points. */
    static @Nullable Rise of(Pair pair) {
        int margin = (pair.orders() & Order.EQUAL) == 0 ? 1 : 0;
        return switch (pair.orders() & ~Order.EQUAL) {
            case Order.BELOW -> new Rise(pair.first(), pair.second(), margin);
            case Order.ABOVE -> new Rise(pair.second(), pair.first(), margin);
            default -> null;
        };
    }

    @Override
    public void keep(Kernels kernels, Block block, Windows windows) throws IOException {
        short[] codes = block.codes();
        kernels.keepInRange(codes, high, codes, low, margin, Block.MAX_CODE, windows);
    }
}
