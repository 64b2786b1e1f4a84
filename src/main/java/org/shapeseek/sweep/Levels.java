package org.shapeseek.sweep;

import org.shapeseek.match.Gap;

/** Values on an even grid: each, as typed, is within {@code slack} of {@code origin + level * step}. */
public final class Levels {
    private final short[] levels;
    private final double origin;
    private final double step;
    private final double slack;

    public Levels(short[] levels, double origin, double step, double slack) {
        this.levels = levels;
        this.origin = origin;
        this.step = step;
        this.slack = slack;
    }

    short[] array() {
        return levels;
    }

    /** The least difference of levels that can keep the gap. */
    int lowest(Gap gap) {
        double bound = (gap.low() - offset(gap) - 2 * slack) / step;
        return Double.isNaN(bound) ? -Block.MAX_CODE : clamp(Math.ceil(bound - 1e-6));
    }

    /** The greatest difference of levels that can keep the gap. */
    int highest(Gap gap) {
        double bound = (gap.high() - offset(gap) + 2 * slack) / step;
        return Double.isNaN(bound) ? Block.MAX_CODE : clamp(Math.floor(bound + 1e-6));
    }

    private double offset(Gap gap) {
        return gap.second() == Gap.ZERO ? origin : 0;
    }

    private static int clamp(double levels) {
        return (int) Math.clamp(levels, -Block.MAX_CODE, Block.MAX_CODE);
    }
}
