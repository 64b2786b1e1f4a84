package org.shapeseek.ingest.cell;

import it.unimi.dsi.fastutil.HashCommon;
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

    private char[] chars = new char[128];
    private int[] ends = new int[8];
    private final BitSet typed = new BitSet();
    private int size;
    private long line;
    private boolean trimming = true;

    /** From now on, leaves the spaces at the ends of cells. */
    public void keepSpaces() {
        trimming = false;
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
        return cell == 0 || cell >= size ? 0 : ends[cell - 1];
    }

    int to(int cell) {
        return cell >= size ? 0 : ends[cell];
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
        copy.chars = Arrays.copyOf(chars, size == 0 ? 0 : ends[size - 1]);
        copy.ends = Arrays.copyOf(ends, size + 1);
        copy.size = size;
        copy.typed.or(typed);
        return copy;
    }

    /** An error at this row. */
    public ShapeseekException error(String cause) {
        return ShapeseekException.badInput("line " + line + ": " + cause);
    }
}
