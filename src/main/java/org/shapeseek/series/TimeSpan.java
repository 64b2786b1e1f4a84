package org.shapeseek.series;

import org.shapeseek.Internal;

/**
 * A summary of some points' times, with which a filter can often do without decoding them.
 *
 * @param longestStep no step from one point to the next is longer: in microseconds, or as a difference of numbers
 */
@Internal
public record TimeSpan(long first, long last, double longestStep) {
    public static TimeSpan of(TimeKind kind, long[] times, int points) {
        double longest = 0;
        for (int i = 1; i < points; i++) {
            double earlier = kind.isCalendar() ? 0 : TimeKeys.numberOf(times[i - 1]);
            double later = kind.isCalendar() ? (double) (times[i] - times[i - 1]) : TimeKeys.numberOf(times[i]);
            double size = Math.abs(earlier) + Math.abs(later);
            boolean exact = size < 0x1p53 && earlier == Math.rint(earlier) && later == Math.rint(later);
            double step = later - earlier + (exact ? 0 : 4 * Math.ulp(size));
            longest = step > longest ? step : longest;
        }
        return new TimeSpan(times[0], times[points - 1], longest);
    }

    /** The span with at least one more point after its last. */
    public TimeSpan plus(TimeKind kind, long[] times, int points) {
        double between = of(kind, new long[] {last, times[0]}, 2).longestStep;
        return new TimeSpan(
                first,
                times[points - 1],
                Math.max(Math.max(longestStep, between), of(kind, times, points).longestStep));
    }
}
