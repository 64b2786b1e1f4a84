package org.shapeseek.index.format;

import java.io.IOException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;
import org.shapeseek.series.Names;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;

/**
 * What a series' last chunk says about the whole of it.
 *
 * @param rows the row number that the next appended point without a time gets
 */
public record SeriesSummary(SeriesInfo info, long rows) {
    /** The summary of a series that came from so many rows. Later rows also come after its last time, if that is a number. */
    public static SeriesSummary of(SeriesInfo info, long rows) {
        long after =
                info.to().kind().isCalendar() ? 0 : (long) (Math.floor(info.to().toNumber()) + 1);
        return new SeriesSummary(info, Math.max(rows, after));
    }

    /** The whole series, given a way to read its points. */
    public SeriesSource source(SeriesSource.Opener points) {
        return new SeriesSource(info.name(), info.labels(), info.from().kind(), true, rows, info.points(), points);
    }

    public void write(DataOutput out) throws IOException {
        TimeCodec.writeKind(info.from().kind(), out);
        out.writeVLong(info.points());
        out.writeVLong(rows);
        out.writeZLong(info.from().key());
        out.writeZLong(info.to().key());
        out.writeMapOfStrings(info.labels());
    }

    public static SeriesSummary read(String name, BytesRef bytes) throws IOException {
        ByteArrayDataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
        TimeKind kind = TimeCodec.readKind(in);
        long points = in.readVLong();
        long rows = in.readVLong();
        Time from = new Time(kind, in.readZLong());
        Time to = new Time(kind, in.readZLong());
        return new SeriesSummary(
                new SeriesInfo(name, points, from, to, Names.checkLabels(in.readMapOfStrings())), rows);
    }
}
