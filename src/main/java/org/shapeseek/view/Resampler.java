package org.shapeseek.view;

import org.shapeseek.series.Time;
import org.shapeseek.text.Text;

/**
 * Makes one point of each step of a series, as its points come in. A step is final once a later one has a point. The
 * caller gives it points until it stops taking them, and then polls until it has no more to give:
 *
 * {@snippet :
 * for (int at = 0; at < count; ) {
 *     at = resampler.add(times, values, at, count);
 *     while (resampler.poll()) {
 *         use(resampler.time(), resampler.value());
 *     }
 * }
 * }
 *
 * <p>A new one can resume at the first point of any step.
 */
public final class Resampler {
    private final View view;
    private final String series;
    private final StepGrid grid;
    private final StepValue open;
    private boolean isOpen;
    private long step;
    private long stepStart;
    private long stepEnd;

    /** Whether a finished step waits to be polled. */
    private boolean closed;

    /** The empty steps from this one up to the open one wait to be polled. */
    private long nextEmpty;

    private double filler;
    private long time;
    private double value;

    Resampler(View view, String series, StepGrid grid) {
        this.view = view;
        this.series = series;
        this.grid = grid;
        this.open = new StepValue(view.aggregate().of(series));
    }

    /** Takes points from index {@code from} on, and returns the index of the first that begins a later step, or {@code to}. */
    public int add(long[] times, double[] values, int from, int to) {
        if (!isOpen) {
            begin(times[from]);
            nextEmpty = step;
        }
        int end = from;
        for (long limit = stepEnd; end < to && times[end] < limit; ) {
            end++;
        }
        if (end > from) {
            open.add(values, from, end);
        }
        if (end < to) {
            close();
            long before = step;
            begin(times[end]);
            boolean fills = view.fills(time, stepStart);
            if (fills && step - before > View.MAX_FILLED) {
                throw view.tooMuchFill((double) (step - before));
            }
            nextEmpty = fills ? before + 1 : step;
        }
        return end;
    }

    private void begin(long firstTime) {
        step = grid.stepOf(firstTime);
        stepStart = grid.start(step);
        stepEnd = grid.start(step + 1);
        isOpen = true;
        open.clear();
    }

    private void close() {
        closed = true;
        time = stepStart;
        value = open.value();
        filler = view.fill() == Fill.PREVIOUS ? open.last() + 0.0 : 0;
        if (Double.isInfinite(value)) {
            throw ViewFields.AGGREGATE.error(
                    "the sum of a step of " + Text.quote(series) + " is too large for a number; use mean");
        }
    }

    /** Is told that the series has no more points, which makes its last step ready to be polled. */
    public void end() {
        if (isOpen) {
            close();
            isOpen = false;
        }
    }

    /** The time of the step that has the latest point. */
    public long openTime() {
        return stepStart;
    }

    /** That step's value so far. */
    public double openValue() {
        return open.value();
    }

    /** Moves to the next point that is ready, and returns false if there is none. */
    public boolean poll() {
        if (closed) {
            closed = false;
            return true;
        }
        while (nextEmpty < step) {
            time = grid.start(nextEmpty++);
            value = filler;
            if (!grid.hasVoidSteps() || time < grid.start(nextEmpty)) {
                return true;
            }
        }
        return false;
    }

    /** Passes over up to so many of the points that are ready, and returns how many it has. */
    public long skip(long most) {
        long skipped = 0;
        while (skipped < most && (closed || grid.hasVoidSteps()) && poll()) {
            skipped++;
        }
        long jump = Math.min(most - skipped, step - nextEmpty);
        nextEmpty += jump;
        return skipped + jump;
    }

    /** The {@link Time#key key} of the time of the point that was polled. */
    public long time() {
        return time;
    }

    public double value() {
        return value;
    }
}
