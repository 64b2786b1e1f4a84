package org.shapeseek.view;

import java.math.BigDecimal;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.text.Decimals;

/** Steps of numbered times, as they were typed: with steps of 0.1, the time 0.3 begins step 3. */
final class NumberGrid implements StepGrid {
    /** Beyond this many steps from 0, doubles cannot tell one step's start from the next. */
    private static final double MAX_STEPS = 0x1p51;

    private final BigDecimal step;
    private final double size;

    /** The step is {@code units / power}, or {@code units} is infinite where doubles cannot hold both exactly. */
    private final double units;

    private final double power;

    NumberGrid(BigDecimal step) {
        this.step = step;
        this.size = step.doubleValue();
        int scale = Decimals.scale(new double[] {size}, 0, 1, 0);
        this.units = scale < 0 ? Double.POSITIVE_INFINITY : (double) Decimals.units(size, scale);
        this.power = Decimals.power(Math.max(0, scale));
    }

    @Override
    public long stepOf(long time) {
        double number = TimeKeys.numberOf(time);
        if (!(Math.abs(number / size) < MAX_STEPS)) {
            throw ShapeseekException.badInput("a step of " + Decimals.format(size)
                    + " is too fine for a time as large as " + Decimals.format(number) + "; use a longer one");
        }
        return correct((long) Math.floor(number / size), time);
    }

    @Override
    public long start(long number) {
        double product = (double) number * units;
        return TimeKeys.keyOf(
                Math.abs(product) < 0x1p53
                        ? product / power
                        : step.multiply(BigDecimal.valueOf(number)).doubleValue());
    }
}
