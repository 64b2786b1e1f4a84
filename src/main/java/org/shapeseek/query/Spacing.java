package org.shapeseek.query;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.field.Amount;
import org.shapeseek.field.FieldValues;
import org.shapeseek.text.Text;

/**
 * When two matches in one series are too near each other for both to be hits.
 *
 * @param points without an overlap, they are if their starts are fewer points apart than this
 * @param overlap they are if they share more than this many points, or than this share of the shorter
 */
@Internal
public record Spacing(long points, @Nullable Amount overlap) {
    /** Keeps every match. */
    public static final Spacing NONE = new Spacing(0, null);

    public static final Spacing NO_OVERLAP = new Spacing(0, new Amount(0, false));

    /** An overlap of this many percent. */
    public static Spacing ofPercent(double percent) {
        return new Spacing(0, new Amount(percent, true));
    }

    /** The rule that the fields {@code spacing} and {@code overlap} give, or else this one. */
    public static Spacing of(FieldValues fields, Spacing otherwise) {
        Long points = fields.get(QueryFields.SPACING);
        Amount overlap = fields.get(QueryFields.OVERLAP);
        if (points != null && overlap != null) {
            throw QueryFields.OVERLAP.error(
                    "spacing and overlap both say when hits are too near each other; give only one");
        }
        return points == null && overlap == null ? otherwise : new Spacing(requireNonNullElse(points, 0L), overlap);
    }

    /** Refuses an overlap that a window of this many points would not exceed with itself. */
    public void requireBelow(long length) {
        if (overlap != null && allowed(length) >= length) {
            throw QueryFields.OVERLAP.error("overlap must be less than the shortest window, which has "
                    + Text.count(length, "point") + ", got " + overlap + "; to keep every start, give spacing 1");
        }
    }

    public boolean keepsAll() {
        return points == 0 && overlap == null;
    }

    /** The most points that may be shared, where a percentage is of this many. */
    public long allowed(long length) {
        if (overlap == null || !overlap.percent()) {
            return overlap == null ? 0 : (long) Math.min(overlap.size(), 0x1p60);
        }
        double size = overlap.size();
        return size == Math.rint(size)
                ? ((long) size) * length / 100
                : overlap.exactly((double) length).longValue();
    }

    /** Two matches of this length are too near if their starts are fewer points apart than this. */
    public long reach(long length) {
        return overlap == null ? points : length - allowed(length);
    }

    /** No match that starts this many points after one of this length, or more, is too near it. */
    public long extent(long length) {
        return overlap == null ? points : length;
    }

    public boolean isTooNear(long start, long length, long otherStart, long otherLength) {
        return overlap == null
                ? Math.abs(start - otherStart) < points
                : Math.min(start + length, otherStart + otherLength) - Math.max(start, otherStart)
                        > allowed(Math.min(length, otherLength));
    }
}
