package org.shapeseek.pipeline;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.MemoryBlock;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.match.Matcher;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.TimeKind;

/** Cuts into blocks any series that can be read in order, such as one on another machine. */
public final class ReaderCursor implements BlockCursor {
    /** With the longest window that needs codes, a block then has fewer distinct values than there are codes. */
    private static final int STARTS = 8192;

    private final SeriesReader reader;
    private final int starts;
    private final int size;
    private final MemoryBlock block;
    private String series = "";
    private long length;
    private TimeKind kind = TimeKind.NUMBER;

    /** The last point that it has moved past. */
    private long earlier = -1;

    private long earlierTime;

    /** Stands after the block's last point. */
    private @Nullable PointReader points;

    /** A cursor for windows of up to {@code longest} points. */
    public ReaderCursor(SeriesReader reader, BlockLayout layout, int longest) {
        this.reader = reader;
        this.starts = layout.starts();
        this.size = starts + longest - 1;
        this.block = new MemoryBlock(layout.capacity());
    }

    /** The blocks for windows of up to this many points, with at most so many starts. */
    public static BlockLayout layout(int longest, int maxStarts) {
        return BlockLayout.of(
                Math.min(maxStarts, longest <= Matcher.MAX_LENGTH ? STARTS : BlockLayout.startsFor(longest)), longest);
    }

    /** The part that has a match and the windows that overlap it. */
    public Part around(Match match) throws IOException {
        int reach = size - starts;
        moveTo(match.series());
        return new Part(match.doc(), this, Math.max(0, match.start() - reach), match.start() + reach + 1, null);
    }

    /** Moves to a series, and stands on none of its points. */
    public ReaderCursor moveTo(String name) throws IOException {
        if (!name.equals(series)) {
            series = name;
            length = -1;
            kind = reader.kind(name);
            points = null;
            earlier = -1;
            block.reset(name, kind, 0, 0);
        }
        return this;
    }

    @Override
    public boolean seek(long offset) throws IOException {
        long into = offset - block.start();
        if (into >= 0 && into < Math.min(starts, block.points())) {
            return true;
        }
        int kept = 0;
        if (into > 0 && into <= block.points()) {
            earlier = offset - 1;
            earlierTime = block.times[(int) into - 1];
        }
        if (points != null && into >= 0 && into <= block.points()) {
            kept = block.points() - (int) into;
            System.arraycopy(block.times, (int) into, block.times, 0, kept);
            System.arraycopy(block.values, (int) into, block.values, 0, kept);
        } else {
            points = points == null ? reader.readFrom(series, offset) : reader.readFrom(series, offset, points);
        }
        block.reset(series, kind, offset, kept + points.fill(block.times, block.values, kept, size - kept));
        return block.points() > 0;
    }

    @Override
    public SeriesBlock block() {
        return block;
    }

    @Override
    public int starts() {
        return starts;
    }

    @Override
    public String series() {
        return series;
    }

    @Override
    public long timeAt(long offset) throws IOException {
        if (offset != earlier) {
            long[] time = new long[1];
            reader.read(series, offset, offset + 1).fill(time, new double[1], 0, 1);
            earlier = offset;
            earlierTime = time[0];
        }
        return earlierTime;
    }

    @Override
    public boolean isFinal(long offset) throws IOException {
        return reader.endsFinal() || offset + 1 < block.start() + block.points() || offset + 1 < seriesLength();
    }

    @Override
    public long seriesLength() throws IOException {
        if (length < 0) {
            SeriesSummary summary = reader.summary(series);
            length = summary == null ? 0 : summary.info().points();
        }
        return length;
    }
}
