package org.shapeseek.pipeline;

import java.io.IOException;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeSpan;
import org.shapeseek.sweep.CodeReceiver;
import org.shapeseek.sweep.QuantizedValues;

/** A cursor on stored blocks, for which the points after a time do not exist. So {@code asOf} keeps an index's speed. */
public final class ClippedCursor implements BlockCursor {
    private final BlockCursor stored;
    private final long lastKey;
    private final SeriesReader viewed;
    private String measured = "";
    private long length;

    /** @param viewed has the series up to the same time */
    public ClippedCursor(BlockCursor stored, long lastKey, SeriesReader viewed) {
        this.stored = stored;
        this.lastKey = lastKey;
        this.viewed = viewed;
    }

    @Override
    public boolean seek(long offset) throws IOException {
        return stored.seek(offset) && offset - stored.block().start() < block().points();
    }

    @Override
    public SeriesBlock block() throws IOException {
        SeriesBlock whole = stored.block();
        if (whole.span().last() <= lastKey) {
            return whole;
        }
        return new Clipped(whole, TimeKeys.countBefore(whole.times(0, whole.points()), whole.points(), lastKey + 1));
    }

    @Override
    public int starts() {
        return stored.starts();
    }

    @Override
    public void verify() throws IOException {
        stored.verify();
    }

    @Override
    public String series() throws IOException {
        return stored.series();
    }

    @Override
    public int compareSeries(String other) throws IOException {
        return stored.compareSeries(other);
    }

    @Override
    public long timeAt(long offset) throws IOException {
        return stored.timeAt(offset);
    }

    @Override
    public long seriesLength() throws IOException {
        if (!series().equals(measured)) {
            measured = series();
            SeriesSummary summary = viewed.summary(measured);
            length = summary == null ? 0 : summary.info().points();
        }
        return length;
    }

    /** The first points of a block. */
    private record Clipped(SeriesBlock whole, int points) implements SeriesBlock {
        @Override
        public String series() throws IOException {
            return whole.series();
        }

        @Override
        public long start() throws IOException {
            return whole.start();
        }

        @Override
        public double[] values(int from, int to) throws IOException {
            return whole.values(from, to);
        }

        @Override
        public long[] times(int from, int to) throws IOException {
            return whole.times(from, to);
        }

        @Override
        public Time time(int index) throws IOException {
            return whole.time(index);
        }

        @Override
        public TimeSpan span() throws IOException {
            return whole.span();
        }

        @Override
        public short[] codes() throws IOException {
            return whole.codes();
        }

        @Override
        public QuantizedValues levels() throws IOException {
            return whole.levels();
        }

        @Override
        public void sendCodes(CodeReceiver receiver) throws IOException {
            whole.sendCodes(receiver);
        }

        @Override
        public boolean sendMeans(CodeReceiver receiver) throws IOException {
            return whole.sendMeans(receiver);
        }
    }
}
