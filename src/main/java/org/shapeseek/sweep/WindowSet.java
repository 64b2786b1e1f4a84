package org.shapeseek.sweep;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The windows of a block that are still in the running, one bit for each start. It also lists its non-zero words, so a
 * pass over few windows is short.
 */
public final class WindowSet {
    public final long[] words;
    /** The first {@link #liveCount} entries are the indexes of the non-zero words, ascending. */
    public final int[] live;

    public int liveCount;

    /** An empty set with room for starts below {@code capacity}. */
    public WindowSet(int capacity) {
        words = new long[Math.ceilDiv(capacity, Long.SIZE)];
        live = new int[words.length];
    }

    /** Makes this the starts below {@code count}. */
    public void fill(int count) {
        fill(0, count);
    }

    /** Makes this the starts from {@code from} up to {@code to}. */
    public void fill(int from, int to) {
        clear();
        if (from < to) {
            int first = from >>> 6;
            int last = (to - 1) >>> 6;
            liveCount = last - first + 1;
            for (int i = 0; i <= last - first; i++) {
                live[i] = first + i;
            }
            Arrays.fill(words, first, last + 1, -1L);
            words[last] >>>= -to;
            words[first] &= -1L << from;
        }
    }

    public void clear() {
        for (int i = 0; i < liveCount; i++) {
            words[live[i]] = 0;
        }
        liveCount = 0;
    }

    public void add(int start) {
        int word = start >>> 6;
        if (words[word] == 0) {
            int at = liveCount++;
            for (; at > 0 && live[at - 1] > word; at--) {
                live[at] = live[at - 1];
            }
            live[at] = word;
        }
        words[word] |= 1L << start;
    }

    /** Removes the starts from {@code from} up to {@code to}, which may lie outside the block. */
    public void remove(long from, long to) {
        if (liveCount == 0 || to <= first(0)) {
            return;
        }
        int kept = liveCount;
        while (kept > 0 && (live[kept - 1] + 1L) * Long.SIZE > from) {
            kept--;
        }
        for (int i = kept; i < liveCount; i++) {
            long first = (long) live[i] * Long.SIZE;
            kept = keep(i, ~(bitsFrom(from - first) & ~bitsFrom(to - first)), kept);
        }
        liveCount = kept;
    }

    private static long bitsFrom(long bit) {
        return bit <= 0 ? -1L : bit >= Long.SIZE ? 0 : -1L << bit;
    }

    /**
     * One step of a pass over the live words: keeps only these bits of the i-th, and lists it again if any are left.
     * It has no branch to mispredict. The pass ends by setting {@link #liveCount} to the last result.
     */
    public int keep(int i, long bits, int kept) {
        int word = live[i];
        long left = words[word] & bits;
        words[word] = left;
        live[kept] = word;
        return kept + (int) ((left | -left) >>> 63);
    }

    public boolean isEmpty() {
        return liveCount == 0;
    }

    /** Whether so many words are live that a pass is quicker over all of them in turn than over the list. */
    boolean isCrowded() {
        return liveCount > 8 && 3 * liveCount > live[liveCount - 1];
    }

    /** Takes the words that have become 0 off the list, after a pass that cleared bits in the words themselves. */
    public void unlistEmptyWords() {
        int kept = 0;
        for (int i = 0; i < liveCount; i++) {
            kept = keep(i, -1L, kept);
        }
        liveCount = kept;
    }

    public int size() {
        int size = 0;
        for (int i = 0; i < liveCount; i++) {
            size += Long.bitCount(words[live[i]]);
        }
        return size;
    }

    /** The start that has this many lower ones. There must be one. */
    public int select(int rank) {
        int left = rank;
        int i = 0;
        while (left >= Long.bitCount(words[live[i]])) {
            left -= Long.bitCount(words[live[i++]]);
        }
        return live[i] * Long.SIZE + Long.numberOfTrailingZeros(Long.expand(1L << left, words[live[i]]));
    }

    /** The lowest start that is at least {@code from}, or -1. */
    public int next(int from) {
        if (liveCount > 0 && from <= live[0] * Long.SIZE) {
            return first(0);
        }
        int last = liveCount == 0 ? -1 : live[liveCount - 1];

        long mask = -1L << from;
        for (int word = from >>> 6; word <= last; word++, mask = -1L) {
            if ((words[word] & mask) != 0) {
                return word * Long.SIZE + Long.numberOfTrailingZeros(words[word] & mask);
            }
        }
        return -1;
    }

    /** The bits of the 64 starts from this one on. */
    public long bitsAt(int start) {
        int word = start >>> 6;
        return words[word] >>> start | (word + 1 < words.length ? words[word + 1] << 1 << ~start : 0);
    }

    /** The lowest start in the i-th live word. */
    public int first(int i) {
        return live[i] * Long.SIZE + Long.numberOfTrailingZeros(words[live[i]]);
    }

    /** One more than the highest start in the i-th live word. */
    public int end(int i) {
        return (live[i] + 1) * Long.SIZE - Long.numberOfLeadingZeros(words[live[i]]);
    }

    /** Keeps the starts that pass a test, which sees them in ascending order. */
    public void keepIf(IntPredicate test) {
        int kept = 0;
        for (int i = 0; i < liveCount; i++) {
            long bits = 0;
            for (long left = words[live[i]]; left != 0; left &= left - 1) {
                bits |= test.test(live[i] * Long.SIZE + Long.numberOfTrailingZeros(left)) ? Long.lowestOneBit(left) : 0;
            }
            kept = keep(i, bits, kept);
        }
        liveCount = kept;
    }

    /** The highest start. There must be one. */
    public int last() {
        return end(liveCount - 1) - 1;
    }
}
