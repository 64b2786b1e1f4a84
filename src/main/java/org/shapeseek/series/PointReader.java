package org.shapeseek.series;

import java.io.IOException;
import org.shapeseek.Internal;

/** One pass over a series' points, in time order. Every value is finite. */
@Internal
public interface PointReader {
    /**
     * Copies the next points to {@code offset} of both arrays.
     *
     * @return how many were copied: at most {@code max}, and 0 only at the end
     */
    int read(long[] times, double[] values, int offset, int max) throws IOException;

    /** Reads until {@code max} points are copied or the series ends. */
    default int fill(long[] times, double[] values, int offset, int max) throws IOException {
        int filled = 0;
        for (int read; filled < max && (read = read(times, values, offset + filled, max - filled)) > 0; ) {
            filled += read;
        }
        return filled;
    }

    /** Reads one reader to its end, and then another. */
    static PointReader concat(PointReader first, PointReader second) {
        return (times, values, offset, max) -> {
            int count = first.read(times, values, offset, max);
            return count > 0 ? count : second.read(times, values, offset, max);
        };
    }

    /** Reads the first {@code count} points of two arrays. */
    static PointReader of(long[] allTimes, double[] allValues, int count) {
        return new PointReader() {
            private int next;

            @Override
            public int read(long[] times, double[] values, int offset, int max) {
                int length = Math.min(max, count - next);
                System.arraycopy(allTimes, next, times, offset, length);
                System.arraycopy(allValues, next, values, offset, length);
                next += length;
                return length;
            }
        };
    }
}
