package org.shapeseek.ingest.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** One row's cells, trimmed, in a buffer that is reused so that reading a cell allocates nothing. */
public final class Row {
    /** The most cells in a row. One series a row makes rows long. */
    public static final int MAX_CELLS = 1_000_000;

    private static final double[] NO_NUMBERS = {};
    private static final long[] NO_DATES = {};

    private char[] chars = new char[128];
    private int[] ends = new int[8];
    private final BitSet typed = new BitSet();
    private int size;
    private long line;
    private boolean trimming = true;

    /** In a row that is a {@link #show view}, the place of its first cell among all the cells of its block. */
    private int first;

    /** Each cell's number and date if they were {@link #parseAhead parsed ahead}, and else empty. */
    private double[] numbers = NO_NUMBERS;

    private long[] dates = NO_DATES;

    /** From now on, leaves the spaces at the ends of cells. */
    public void keepSpaces() {
        trimming = false;
    }

    /** An empty row with room for this many characters and cells. */
    public static Row withRoom(int characters, int cells) {
        Row row = new Row();
        row.chars = new char[characters];
        row.ends = new int[cells + 1];
        return row;
    }

    /** Empties the row, for the one that starts on this line. */
    public Row start(long atLine) {
        size = 0;
        typed.clear();
        line = atLine;
        return this;
    }

    public void add(char[] text, int offset, int length) {
        int from = offset;
        int to = offset + length;
        while (trimming && from < to && isSpace(text[from])) {
            from++;
        }
        while (trimming && from < to && isSpace(text[to - 1])) {
            to--;
        }
        int start = size == 0 ? 0 : ends[size - 1];
        if (size == MAX_CELLS) {
            throw error("a row has at most " + Text.count(MAX_CELLS, "column"));
        }
        ends = size < ends.length ? ends : Arrays.copyOf(ends, 2 * size);
        chars = start + to - from <= chars.length ? chars : Arrays.copyOf(chars, 2 * (start + to - from));
        System.arraycopy(text, from, chars, start, to - from);
        ends[size++] = start + to - from;
    }

    public void add(String text) {
        add(text.toCharArray(), 0, text.length());
    }

    /** Adds a number that its file stores as one, so that its decimal mark is not in doubt. */
    public void addNumber(String digits) {
        typed.set(size);
        add(digits);
    }

    /** Adds a cell of another row. */
    public void add(Row other, int cell) {
        typed.set(size, other.isTyped(cell));
        add(other.chars, other.from(cell), other.to(cell) - other.from(cell));
    }

    /** Parses the cells that are plain numbers or ISO dates now, so that another thread need not. Add no cells after it. */
    public void parseAhead() {
        double[] parsed = new double[size];
        for (int cell = 0; cell < size; cell++) {
            parsed[cell] = NumberParser.readPlain(chars, from(cell), to(cell), '.');
            if (Double.isNaN(parsed[cell]) && to(cell) - from(cell) == 10) {
                if (dates.length == 0) {
                    dates = new long[size];
                    Arrays.fill(dates, DateTimeParser.FAILED);
                }
                dates[cell] = DateTimeParser.isoDate(chars, from(cell));
            }
        }
        numbers = parsed;
    }

    /** Makes this row a read-only view of some cells of a block, which holds the cells of many rows end to end. */
    @SuppressWarnings("ReferenceEquality") // It asks whether this is the very block that is shown already.
    public Row show(Row block, int firstCell, int cells, long atLine) {
        if (ends != block.ends) {
            chars = block.chars;
            ends = block.ends;
            numbers = block.numbers;
            dates = block.dates;
        }
        first = firstCell;
        size = cells;
        line = atLine;
        return this;
    }

    /** A cell's number under a decimal point if it was parsed ahead, and else NaN. */
    double parsedNumber(int cell) {
        return cell < size && numbers.length > 0 ? numbers[first + cell] : Double.NaN;
    }

    /** A cell's date if it was parsed ahead, and else {@link DateTimeParser#FAILED}. */
    long parsedDate(int cell) {
        return cell < size && dates.length > 0 ? dates[first + cell] : DateTimeParser.FAILED;
    }

    boolean isTyped(int cell) {
        return typed.get(cell);
    }

    /** A cell's first character, or a space if it is empty. */
    public char initial(int cell) {
        return isEmpty(cell) ? ' ' : chars[from(cell)];
    }

    public boolean hasDigit(int cell) {
        for (int i = from(cell); i < to(cell); i++) {
            if (chars[i] >= '0' && chars[i] <= '9') {
                return true;
            }
        }
        return false;
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c >= '\u00A0' && (Character.isSpaceChar(c) || c == '\uFEFF'));
    }

    public int size() {
        return size;
    }

    /** The number of the line, row or record in the file, from 1. */
    public long line() {
        return line;
    }

    char[] chars() {
        return chars;
    }

    /** Where a cell starts in {@link #chars}. Cells past the row's end are empty. */
    int from(int cell) {
        return first + cell == 0 || cell >= size ? 0 : ends[first + cell - 1];
    }

    int to(int cell) {
        return cell >= size ? 0 : ends[first + cell];
    }

    public boolean isEmpty(int cell) {
        return from(cell) == to(cell);
    }

    public String text(int cell) {
        return new String(chars, from(cell), to(cell) - from(cell));
    }

    public List<String> texts() {
        return IntStream.range(0, size).mapToObj(this::text).toList();
    }

    /** Whether a cell holds just this text. */
    public boolean is(int cell, String text) {
        int from = from(cell);
        if (to(cell) - from != text.length()) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (chars[from + i] != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    public long hash(int cell) {
        long hash = 0;
        for (int i = from(cell); i < to(cell); i++) {
            hash = (hash + chars[i]) * 0x9E3779B97F4A7C15L;
        }
        return HashCommon.murmurHash3(hash);
    }

    /** How many cells there are up to the last that is not empty. */
    public int width() {
        int width = size;
        while (width > 0 && isEmpty(width - 1)) {
            width--;
        }
        return width;
    }

    public Row copy() {
        Row copy = new Row().start(line);
        copy.chars = Arrays.copyOfRange(chars, from(0), size == 0 ? 0 : to(size - 1));
        copy.ends = new int[size + 1];
        for (int cell = 0; cell < size; cell++) {
            copy.ends[cell] = to(cell) - from(0);
        }
        copy.size = size;
        copy.typed.or(typed);
        return copy;
    }

    /** Writes the row so that {@link #read} gives it back. */
    public void write(DataOutput out) throws IOException {
        out.writeLong(line);
        out.writeInt(size);
        for (int cell = 0; cell < size; cell++) {
            byte[] bytes = text(cell).getBytes(UTF_8);
            out.writeInt(isTyped(cell) ? ~bytes.length : bytes.length);
            out.write(bytes);
        }
    }

    /** Replaces the row with one that was {@link #write written}. */
    public void read(DataInput in) throws IOException {
        start(in.readLong());
        for (int cells = in.readInt(); size < cells; ) {
            int length = in.readInt();
            byte[] bytes = new byte[length < 0 ? ~length : length];
            in.readFully(bytes);
            typed.set(size, length < 0);
            add(new String(bytes, UTF_8));
        }
    }

    /** An error at this row. */
    public ShapeseekException error(String cause) {
        return ShapeseekException.badInput("line " + line + ": " + cause);
    }
}
