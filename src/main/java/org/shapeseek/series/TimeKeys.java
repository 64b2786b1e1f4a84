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
}
