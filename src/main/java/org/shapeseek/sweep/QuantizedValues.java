package org.shapeseek.sweep;

/** Values on an even grid: each, as typed, is within {@code slack} of {@code origin + level * step}. */
public final class QuantizedValues {
    private final short[] levels;
    private final double origin;
    private final double step;
    private final double slack;

    public QuantizedValues(short[] levels, double origin, double step, double slack) {
        this.levels = levels;
        this.origin = origin;
        this.step = step;
        this.slack = slack;
    }

    public short[] array() {
        return levels;
    }

    /** The least difference of levels that can keep the gap. */
    public int lowest(DifferenceConstraint gap) {
        double bound = (gap.low() - offset(gap) - 2 * slack) / step;
        return Double.isNaN(bound) ? -PointBlock.MAX_CODE : clamp(Math.ceil(bound - 1e-6));
    }

    /** The greatest difference of levels that can keep the gap. */
    public int highest(DifferenceConstraint gap) {
        double bound = (gap.high() - offset(gap) + 2 * slack) / step;
        return Double.isNaN(bound) ? PointBlock.MAX_CODE : clamp(Math.floor(bound + 1e-6));
    }

    private double offset(DifferenceConstraint gap) {
        return gap.second() == DifferenceConstraint.ZERO ? origin : 0;
    }

    private static int clamp(double levels) {
        return (int) Math.clamp(levels, -PointBlock.MAX_CODE, PointBlock.MAX_CODE);
    }
}
