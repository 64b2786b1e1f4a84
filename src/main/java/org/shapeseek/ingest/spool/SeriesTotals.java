package org.shapeseek.ingest.spool;

/**
 * What some series add up to.
 *
 * @param unsorted whether any had to be put in time order
 * @param repeats whether any has two points in a row with the same time
 */
public record SeriesTotals(long series, long points, long missing, boolean unsorted, boolean repeats) {
    public static final SeriesTotals NONE = new SeriesTotals(0, 0, 0, false, false);

    public SeriesTotals plus(SeriesTotals other) {
        return new SeriesTotals(
                series + other.series,
                points + other.points,
                missing + other.missing,
                unsorted || other.unsorted,
                repeats || other.repeats);
    }
}
