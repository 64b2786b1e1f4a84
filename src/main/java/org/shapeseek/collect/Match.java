package org.shapeseek.collect;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.Names;

/**
 * A stretch of a series that matches, before it is known to be a hit. Matches sort as hits do.
 *
 * @param score its distance, or where it has a similarity, the negative of that
 * @param length how many points it covers
 * @param doc the document that answered for it, which has its first point or an earlier one; or {@link #NO_DOC} where that is not known
 * @param anchor the offset of the point at which it is known, from which what came next is counted
 * @param turns the offsets of its turning points, if those were compared
 * @param flipped whether it matches the pattern upside down
 * @param unconfirmed whether its last turning point is only its series' last extreme
 * @param excerpt its points, where they cannot be read again
 */
public record Match(
        double score,
        SecondarySortKey tie,
        String series,
        long start,
        long length,
        double distance,
        int doc,
        long anchor,
        @Nullable List<Long> turns,
        boolean flipped,
        boolean unconfirmed,
        @Nullable Excerpt excerpt)
        implements Comparable<Match> {
    public static final int NO_DOC = -1;

    /** A bound that comes before every match. */
    public static final Match NONE_WANTED =
            new Match(-2, SecondarySortKey.NONE, "", 0, 0, -1, NO_DOC, 0, null, false, false, null);

    /** The order of one series' matches in a list of all hits. */
    public static final Comparator<Match> BY_PLACE = Comparator.comparingLong(Match::start)
            .thenComparingLong(Match::length)
            .thenComparing(Match::flipped);

    /** The order in which matches are quickest to read. */
    public static final Comparator<Match> AS_STORED =
            Comparator.comparingInt(Match::doc).thenComparing(Match::series).thenComparingLong(Match::start);

    /** The offset after its last point. */
    public long end() {
        return start + length;
    }

    /** The offset that says how late it is: that of its last point, or of the point that confirms its last turn. */
    public long last() {
        return turns == null ? end() - 1 : anchor;
    }

    /** This match, with no hold on its points' memory. */
    Match withoutExcerpt() {
        return excerpt == null
                ? this
                : new Match(
                        score, tie, series, start, length, distance, doc, anchor, turns, flipped, unconfirmed, null);
    }

    /** Compares how good two matches are, wherever they lie. */
    int compareQuality(Match other) {
        return score != other.score ? Double.compare(score, other.score) : tie.compareTo(other.tie);
    }

    @Override
    public int compareTo(Match other) {
        int order = compareQuality(other);
        order = order != 0 ? order : Names.ORDER.compare(series, other.series);
        order = order != 0 ? order : Long.compare(start, other.start);
        order = order != 0 ? order : Long.compare(length, other.length);
        return order != 0 ? order : Boolean.compare(flipped, other.flipped);
    }
}
