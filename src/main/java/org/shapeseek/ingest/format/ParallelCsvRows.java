package org.shapeseek.ingest.format;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.table.Table;

/**
 * The same rows as {@link CsvRows}, with the cells of a large file split and parsed on all cores. Text without quotes
 * can be cut into blocks at any line feed. From the first block with a quote, a very long line or a failure to read,
 * the rest goes through {@link CsvRows}.
 */
final class ParallelCsvRows implements Table.Rows {
    /** Blocks start small, since most passes only look at a table's first rows. */
    private static final int FIRST_BLOCK = 1 << 12;

    private static final int LARGEST_BLOCK = 1 << 16;
    private static final int MAX_AHEAD = Math.min(4 * Runtime.getRuntime().availableProcessors(), 32);

    /** Whole lines: all their cells end to end, and how many cells each line has. */
    private record Block(Row cells, IntArrayList sizes) {}

    private final Reader text;
    private final char delimiter;
    private final int largestBlock;
    private final Queue<ForkJoinTask<Block>> ahead = new ArrayDeque<>();
    private final Row row = new Row();
    private Block block = new Block(new Row(), new IntArrayList());
    private int nextRow;
    private int nextCell;
    private long line;
    private int blockLength;
    private long blocks;

    /** What has been read and is in no block yet. */
    private char[] rest = {};

    private boolean cuttable = true;
    private boolean ended;
    private @Nullable IOException failure;
    private @Nullable CsvRows remainder;

    ParallelCsvRows(Reader text, char delimiter) {
        this(text, delimiter, LARGEST_BLOCK);
    }

    ParallelCsvRows(Reader text, char delimiter, int largestBlock) {
        this.text = text;
        this.delimiter = delimiter;
        this.largestBlock = largestBlock;
        this.blockLength = Math.min(FIRST_BLOCK, largestBlock);
    }

    @Override
    public @Nullable Row next() throws IOException {
        if (nextRow == block.sizes.size() && !nextBlock()) {
            if (remainder == null && !(ended && rest.length == 0)) {
                remainder = new CsvRows(new Remainder(), delimiter, false, line);
            }
            return remainder == null ? null : remainder.next();
        }
        int size = block.sizes.getInt(nextRow++);
        nextCell += size;
        return row.show(block.cells, nextCell - size, size, ++line);
    }

    private boolean nextBlock() {
        // A small file is read by its own thread alone, as the other cores have other files.
        int wanted = blocks++ < 16 ? 1 : MAX_AHEAD;
        while (cuttable && ahead.size() < wanted) {
            readBlock(wanted > 1);
        }
        if (ahead.isEmpty()) {
            return false;
        }
        ForkJoinTask<Block> first = ahead.remove();
        block = wanted > 1 ? first.join() : first.invoke();
        nextRow = nextCell = 0;
        return true;
    }

    private void readBlock(boolean onAnotherThread) {
        char[] chars = Arrays.copyOf(rest, rest.length + blockLength);
        int filled = fill(chars, rest.length);
        blockLength = Math.min(2 * blockLength, largestBlock);
        int end = filled;
        while (end > 0 && chars[end - 1] != '\n') {
            end--;
        }
        int length = end == 0 || new String(chars, 0, end).indexOf('"') >= 0 ? 0 : end;
        rest = Arrays.copyOfRange(chars, length, filled);
        cuttable = length > 0 && !ended && failure == null;
        if (length > 0) {
            ForkJoinTask<Block> task = ForkJoinTask.adapt(() -> split(chars, length, delimiter));
            ahead.add(onAnotherThread ? task.fork() : task);
        }
    }

    /** A failure is kept until the rows before it have been taken, and small reads lose few of those rows. */
    private int fill(char[] chars, int from) {
        int filled = from;
        try {
            while (filled < chars.length && !ended) {
                int count = text.read(chars, filled, Math.min(chars.length - filled, 1 << 13));
                ended = count < 0;
                filled += Math.max(count, 0);
            }
        } catch (IOException e) {
            failure = e;
        }
        return filled;
    }

    private static Block split(char[] chars, int length, char delimiter) {
        Row cells = Row.withRoom(length, length / 6);
        IntArrayList sizes = new IntArrayList(length / 6);
        int start = 0;
        int firstCell = 0;
        for (int at = 0; at < length; at++) {
            char c = chars[at];
            if (c == delimiter || c == '\n' || c == '\r') {
                cells.add(chars, start, at - start);
                if (c != delimiter) {
                    sizes.add(cells.size() - firstCell);
                    firstCell = cells.size();
                    at += c == '\r' && chars[at + 1] == '\n' ? 1 : 0;
                }
                start = at + 1;
            }
        }
        cells.parseAhead();
        return new Block(cells, sizes);
    }

    @Override
    public void close() throws IOException {
        ahead.forEach(task -> task.cancel(false));
        text.close();
    }

    /** The text after the last block. */
    private final class Remainder extends Reader {
        private int at;

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            if (at == rest.length) {
                if (failure != null) {
                    throw failure;
                }
                return ended ? -1 : text.read(into, offset, length);
            }
            int count = Math.min(length, rest.length - at);
            System.arraycopy(rest, at, into, offset, count);
            at += count;
            return count;
        }

        @Override
        public void close() {}
    }
}
