package org.shapeseek.series;

import org.shapeseek.Internal;

/** Converts between a number and the {@link Time#key key} that sorts as it does. */
@Internal
public final class TimeKeys {
    private TimeKeys() {}

    /** The key of a number. */
    public static long keyOf(double number) {
        long bits = Double.doubleToRawLongBits(number + 0.0);
        return bits ^ ((bits >> 63) & Long.MAX_VALUE);
    }

    /** The number that has this key. */
    public static double numberOf(long key) {
        return Double.longBitsToDouble(key ^ ((key >> 63) & Long.MAX_VALUE));
    }

    /** The key of the last moment that a time includes as an upper bound. A bare date includes its day. */
    public static long lastKey(Time time) {
        return time.key() + (time.kind() == TimeKind.DATE ? Time.DAY - 1 : 0);
    }

    /** How many of the first {@code count} keys, which must be in order, are below this one. */
    public static int countBefore(long[] keys, int count, long key) {
        int low = 0;
        for (int high = count; low < high; ) {
            int middle = (low + high) >>> 1;
            if (keys[middle] < key) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Whether each of the first {@code count} keys is above the one before. */
    public static boolean riseStrictly(long[] keys, int count) {
        for (int i = 1; i < count; i++) {
            if (keys[i] <= keys[i - 1]) {
                return false;
            }
        }
        return true;
    }
}
