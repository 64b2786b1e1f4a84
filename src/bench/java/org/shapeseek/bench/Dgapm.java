package org.shapeseek.bench;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Mendivelso's DGAPM, and with no gamma his DAPM, for an alphabet of at most 64 names: a bit set of allowed names for
 * each symbol, and then a matching. Unlike the thesis it drops a window as soon as one set is empty, and matches only the
 * symbols that are in the window.
 */
final class Dgapm implements Baseline {
    private static final int NEVER = 1 << 24;

    private final int delta;
    private final int gamma;
    private final int low;
    private final int sigma;
    private final long[] allowed;
    private final long[] seenAt;
    private final int[] symbols;
    private final int[][] costs;
    private final int[] owner;
    private final int[] rowPotential;
    private final int[] namePotential;
    private final int[] slack;
    private final int[] before;
    private long window;
    private long visited;

    Dgapm(int delta, int gamma, int low, int high) {
        this.delta = delta;
        this.gamma = gamma;
        this.low = low;
        sigma = high - low + 1;
        allowed = new long[sigma];
        seenAt = new long[sigma];
        symbols = new int[sigma];
        costs = new int[sigma][sigma];
        owner = new int[sigma + 1];
        rowPotential = new int[sigma];
        namePotential = new int[sigma + 1];
        slack = new int[sigma];
        before = new int[sigma];
    }

    @Override
    public void search(double[] text, double[] pattern, Sink sink) {
        long[] near = Arrays.stream(pattern)
                .mapToLong(p -> IntStream.range(0, sigma)
                        .filter(name -> Math.abs(low + name - p) <= delta)
                        .mapToLong(name -> 1L << name)
                        .sum())
                .toArray();
        for (int start = 0; start + pattern.length <= text.length; start++) {
            int count = intersect(text, start, near);
            if (count > 0
                    && (gamma == Integer.MAX_VALUE
                            ? hasMatching(count)
                            : cheapest(text, start, pattern, count) <= gamma)) {
                sink.match(start, 0);
            }
        }
    }

    /** Narrows each symbol's names, and returns how many symbols there are, or 0 if one has no name left. */
    private int intersect(double[] text, int start, long[] near) {
        int count = 0;
        window++;
        for (int j = 0; j < near.length; j++) {
            int symbol = (int) text[start + j] - low;
            if (seenAt[symbol] != window) {
                seenAt[symbol] = window;
                allowed[symbol] = -1L;
                symbols[count++] = symbol;
            }
            allowed[symbol] &= near[j];
            if (allowed[symbol] == 0) {
                return 0;
            }
        }
        return count;
    }

    private boolean hasMatching(int count) {
        Arrays.fill(owner, -1);
        for (int row = 0; row < count; row++) {
            visited = 0;
            if (!augment(symbols[row])) {
                return false;
            }
        }
        return true;
    }

    private boolean augment(int symbol) {
        for (long left; (left = allowed[symbol] & ~visited) != 0; ) {
            int name = Long.numberOfTrailingZeros(left);
            visited |= 1L << name;
            if (owner[name] < 0 || augment(owner[name])) {
                owner[name] = symbol;
                return true;
            }
        }
        return false;
    }

    private int cheapest(double[] text, int start, double[] pattern, int count) {
        for (int row = 0; row < count; row++) {
            for (int name = 0; name < sigma; name++) {
                costs[symbols[row]][name] = (allowed[symbols[row]] >>> name & 1) == 0 ? NEVER : 0;
            }
        }
        for (int j = 0; j < pattern.length; j++) {
            int symbol = (int) text[start + j] - low;
            for (long left = allowed[symbol]; left != 0; left &= left - 1) {
                int name = Long.numberOfTrailingZeros(left);
                costs[symbol][name] += Math.abs(low + name - (int) pattern[j]);
            }
        }
        Arrays.fill(owner, -1);
        Arrays.fill(namePotential, 0);
        int total = 0;
        for (int row = 0; row < count && total <= gamma; row++) {
            total += hungarianStep(symbols[row]);
        }
        return total;
    }

    /** Adds one symbol to the cheapest matching, and returns what that costs. Name sigma stands for the path's root. */
    private int hungarianStep(int symbol) {
        Arrays.fill(slack, Integer.MAX_VALUE);
        rowPotential[symbol] = 0;
        owner[sigma] = symbol;
        long inTree = 0;
        int name = sigma;
        while (owner[name] >= 0) {
            int row = owner[name];
            int next = -1;
            for (int other = 0; other < sigma; other++) {
                if ((inTree >>> other & 1) == 0) {
                    int reduced = costs[row][other] - rowPotential[row] - namePotential[other];
                    if (reduced < slack[other]) {
                        slack[other] = reduced;
                        before[other] = name;
                    }
                    next = next < 0 || slack[other] < slack[next] ? other : next;
                }
            }
            int step = slack[next];
            rowPotential[symbol] += step;
            for (int other = 0; other < sigma; other++) {
                if ((inTree >>> other & 1) == 0) {
                    slack[other] -= step;
                } else {
                    rowPotential[owner[other]] += step;
                    namePotential[other] -= step;
                }
            }
            inTree |= 1L << next;
            name = next;
        }
        for (; name != sigma; name = before[name]) {
            owner[name] = owner[before[name]];
        }
        return rowPotential[symbol];
    }
}
