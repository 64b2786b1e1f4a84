package org.shapeseek.collect;

import java.math.BigDecimal;
import org.shapeseek.query.Tiebreak;

/**
 * What a {@link Tiebreak} sorts equally good matches by. The parts count in this order, and a tiebreak leaves those that
 * it does not use at 0.
 *
 * @param group lowest first
 * @param rank lowest first
 * @param high with {@code low}, the ends of a range, of which the widest comes first as the numbers were typed
 */
public record SecondarySortKey(int group, long rank, double high, double low) implements Comparable<SecondarySortKey> {
    public static final SecondarySortKey NONE = new SecondarySortKey(0, 0, 0, 0);

    @Override
    public int compareTo(SecondarySortKey other) {
        int order = group != other.group ? Integer.compare(group, other.group) : Long.compare(rank, other.rank);
        if (order != 0 || (high == other.high && low == other.low)) {
            return order;
        }
        double rough = (other.high - other.low) - (high - low);
        double size = Math.abs(high) + Math.abs(low) + Math.abs(other.high) + Math.abs(other.low);
        return Math.abs(rough) > 4 * Math.ulp(size)
                ? (rough > 0 ? 1 : -1)
                : other.width().compareTo(width());
    }

    private BigDecimal width() {
        return BigDecimal.valueOf(high).subtract(BigDecimal.valueOf(low));
    }
}
