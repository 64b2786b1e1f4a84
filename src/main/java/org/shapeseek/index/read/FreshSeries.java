package org.shapeseek.index.read;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.log.LoggedAppend;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.Time;

/**
 * The points of one series that are in the log and not yet in its chunks. They never reach the start of a new chunk, so
 * the chunks that end the series can be read as if they had them. It never changes.
 */
public final class FreshSeries {
    private final FoldedEnd folded;
    private final long rows;

    /** Its successors share the arrays, and fill them beyond {@link #count}. */
    final long[] times;

    final double[] values;
    private final int count;

    FreshSeries(String name, long foldedPoints) {
        this(new FoldedEnd(name, foldedPoints), 0, new long[0], new double[0], 0);
    }

    private FreshSeries(FoldedEnd folded, long rows, long[] times, double[] values, int count) {
        this.folded = folded;
        this.rows = rows;
        this.times = times;
        this.values = values;
        this.count = count;
    }

    FreshSeries plus(LoggedAppend append) {
        int added = append.times.length;
        int room = count + added <= times.length ? times.length : ArrayUtil.oversize(count + added, Long.BYTES);
        long[] allTimes = room == times.length ? times : Arrays.copyOf(times, room);
        double[] allValues = room == values.length ? values : Arrays.copyOf(values, room);
        System.arraycopy(append.times, 0, allTimes, count, added);
        System.arraycopy(append.values, 0, allValues, count, added);
        return new FreshSeries(folded, append.rows, allTimes, allValues, count + added);
    }

    public String name() {
        return folded.name;
    }

    public int count() {
        return count;
    }

    /** How many points of the series are in chunks. */
    public long foldedPoints() {
        return folded.points;
    }

    FoldedEnd folded() {
        return folded;
    }

    /** All of them as one append. */
    public LoggedAppend toAppend() {
        return new LoggedAppend(name(), folded.points, rows, Arrays.copyOf(times, count), Arrays.copyOf(values, count));
    }

    /** The summary of the whole series, given that of its chunks. It refuses one that these points do not follow. */
    public SeriesSummary extend(SeriesSummary chunks) {
        SeriesInfo info = chunks.info();
        if (info.points() != folded.points) {
            throw DamageReport.of(name());
        }
        Time last = count == 0 ? info.to() : new Time(info.to().kind(), times[count - 1]);
        return SeriesSummary.of(
                new SeriesInfo(info.name(), info.points() + count, info.from(), last, info.labels()), rows);
    }

    /** Reads the points that a reader of the series' chunks gives, and then these. */
    public PointReader after(PointReader chunks) {
        return PointReader.concat(chunks, PointReader.of(times, values, count));
    }

    /** Reads these points from an offset in the series on, which must be one of theirs or their end. */
    public PointReader readFrom(long offset) {
        int from = (int) (offset - folded.points);
        return PointReader.of(
                Arrays.copyOfRange(times, from, count), Arrays.copyOfRange(values, from, count), count - from);
    }

    /** Copies the last {@code before} values of the chunks, and then these, to the start of an array. */
    public void copyValues(Snapshot snapshot, int before, double[] target) throws IOException {
        double[] last = folded.lastValues(snapshot, before);
        System.arraycopy(last, last.length - before, target, 0, before);
        System.arraycopy(values, 0, target, before, count);
    }
}
