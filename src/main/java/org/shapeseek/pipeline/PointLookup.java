package org.shapeseek.pipeline;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.CorruptIndexException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.Schema;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.series.Time;
import org.shapeseek.text.Text;

/** Reads any points of the series that a cursor is on, from verified blocks. Most lie in the block at hand. */
public record PointLookup(BlockCursor blocks) {
    /** The block that has the point at this offset, or null if the series ends before it. */
    private @Nullable SeriesBlock holder(long offset) throws IOException {
        blocks.verify();
        SeriesBlock block = blocks.block();
        if (offset >= block.start() && offset < block.start() + block.points()) {
            return block;
        }
        if (!blocks.seek(offset)) {
            return null;
        }
        blocks.verify();
        return blocks.block();
    }

    private SeriesBlock require(long offset) throws IOException {
        SeriesBlock block = holder(offset);
        if (block == null) {
            throw new CorruptIndexException(
                    "series " + Text.quote(blocks.series()) + " lacks its point " + offset, Schema.CHUNK);
        }
        return block;
    }

    public Time time(long offset) throws IOException {
        SeriesBlock block = require(offset);
        return block.time((int) (offset - block.start()));
    }

    public double value(long offset) throws IOException {
        SeriesBlock block = require(offset);
        int at = (int) (offset - block.start());
        return block.values(at, at + 1)[at];
    }

    /** The values from offset {@code from} up to {@code to}, as far as the series has them. */
    public double[] values(long from, long to) throws IOException {
        double[] values = new double[(int) (to - from)];
        for (int filled = 0; filled < values.length; ) {
            SeriesBlock block = holder(from + filled);
            if (block == null) {
                return Arrays.copyOf(values, filled);
            }
            int at = (int) (from + filled - block.start());
            int count = Math.min(values.length - filled, block.points() - at);
            System.arraycopy(block.values(at, at + count), at, values, filled, count);
            filled += count;
        }
        return values;
    }
}
