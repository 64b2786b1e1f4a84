package org.shapeseek.ingest.spool;

/**
 * What some series add up to.
 *
 * @param unsorted whether any had to be put in time order
 * @param repeats whether any has two points in a row with the same time
 */
public record Tally(long series, long points, long missing, boolean unsorted, boolean repeats) {
    public static final Tally NONE = new Tally(0, 0, 0, false, false);

    public Tally plus(Tally other) {
        return new Tally(
                series + other.series,
                points + other.points,
                missing + other.missing,
                unsorted || other.unsorted,
                repeats || other.repeats);
    }
}
