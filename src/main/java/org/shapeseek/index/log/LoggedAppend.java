package org.shapeseek.index.log;

import java.io.IOException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/** Points that were added to the end of a stored series. */
public final class LoggedAppend {
    public final String series;

    /** How many points the series had before. */
    public final long offset;

    /** The row number that the next point without a time gets. */
    public final long rows;

    public final long[] times;
    public final double[] values;

    public LoggedAppend(String series, long offset, long rows, long[] times, double[] values) {
        this.series = series;
        this.offset = offset;
        this.rows = rows;
        this.times = times;
        this.values = values;
    }

    void write(DataOutput out) throws IOException {
        out.writeString(series);
        out.writeVLong(offset);
        out.writeVLong(rows);
        out.writeVInt(times.length);
        for (int i = 0; i < times.length; i++) {
            out.writeZLong(times[i] - (i == 0 ? 0 : times[i - 1]));
            out.writeLong(Double.doubleToLongBits(values[i] + 0.0)); // As in a chunk, -0.0 is stored as 0.0.
        }
    }

    static LoggedAppend read(DataInput in) throws IOException {
        String series = in.readString();
        long offset = in.readVLong();
        long rows = in.readVLong();
        long[] times = new long[in.readVInt()];
        double[] values = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            times[i] = in.readZLong() + (i == 0 ? 0 : times[i - 1]);
            values[i] = Double.longBitsToDouble(in.readLong());
        }
        return new LoggedAppend(series, offset, rows, times, values);
    }
}
