package org.shapeseek.mode.parameterized;

import java.util.Arrays;
import org.shapeseek.rank.Ranks;

/**
 * Gives a window's symbols distinct integer names at the least cost: an assignment problem, solved by shortest
 * augmenting paths.
 *
 * <p>The alphabet is never listed. A free name has no potential, so a path can only ever end in some symbol's cheapest
 * free name, and since a symbol's cost is convex, that is the first free name on either side of its best one. The only
 * names in play are therefore the taken ones, at most one a symbol, however large delta, gamma or the alphabet is.
 */
final class AssignmentSolver {
    /** The cost where no naming keeps to the bounds. */
    static final long NONE = Long.MAX_VALUE;

    private final long[] pattern;
    private final int[] ascending;
    private final long delta;
    private final long gamma;
    private final long low;
    private final long high;

    // By symbol. The pattern's values at symbol s are grouped[ends[s - 1] .. ends[s]), ascending.
    private final long[] grouped;
    private final int[] ends;
    private final long[] lowest;
    private final long[] highest;
    private final long[] best;
    private final long[] symbolPotential;
    private final int[] slotOf;

    // By slot. Each taken name has a slot; sortedNames holds the same names in order.
    private final long[] names;
    private final long[] sortedNames;
    private final int[] owner;
    private final long[] namePotential;
    private final long[] reach;
    private final int[] reachedFrom;
    private final boolean[] settled;

    AssignmentSolver(long[] pattern, long delta, long gamma, long low, long high) {
        this.pattern = pattern;
        this.ascending = Ranks.ascending(Arrays.stream(pattern).asDoubleStream().toArray());
        this.delta = delta;
        this.gamma = gamma;
        this.low = low;
        this.high = high;
        int length = pattern.length;
        grouped = new long[length];
        ends = new int[length + 1];
        lowest = new long[length];
        highest = new long[length];
        best = new long[length];
        symbolPotential = new long[length];
        slotOf = new int[length];
        names = new long[length];
        sortedNames = new long[length];
        owner = new int[length];
        namePotential = new long[length];
        reach = new long[length];
        reachedFrom = new int[length];
        settled = new boolean[length];
    }

    /** The least cost of naming these symbols, or {@link #NONE}. */
    long solve(WindowSymbols symbols) {
        long total = group(symbols);
        for (int symbol = 0; symbol < symbols.count() && total <= gamma; symbol++) {
            long extra = augment(symbol, gamma - total);
            total = extra == NONE ? NONE : total + extra;
        }
        return total <= gamma ? total : NONE;
    }

    /** The name that the last {@link #solve} gave a symbol. */
    long name(int symbol) {
        return names[slotOf[symbol]];
    }

    /** Finds each symbol's range of names and its best name, and returns the cost if no two wanted the same. */
    private long group(WindowSymbols symbols) {
        int count = symbols.count();
        Arrays.fill(ends, 0, count + 1, 0);
        for (int i = 0; i < pattern.length; i++) {
            ends[symbols.at(i) + 1]++;
        }
        for (int symbol = 1; symbol < count; symbol++) {
            ends[symbol] += ends[symbol - 1];
        }
        for (int i : ascending) {
            grouped[ends[symbols.at(i)]++] = pattern[i];
        }
        long total = 0;
        for (int symbol = 0; symbol < count; symbol++) {
            int first = symbol == 0 ? 0 : ends[symbol - 1];
            int last = ends[symbol] - 1;
            lowest[symbol] = Math.max(grouped[last] - delta, low);
            highest[symbol] = Math.min(grouped[first] + delta, high);
            if (lowest[symbol] > highest[symbol]) {
                return NONE;
            }
            best[symbol] = Math.clamp(grouped[(first + last) >>> 1], lowest[symbol], highest[symbol]);
            symbolPotential[symbol] = cost(symbol, best[symbol]);
            total += symbolPotential[symbol];
        }
        return total;
    }

    private long cost(int symbol, long name) {
        if (name < lowest[symbol] || name > highest[symbol]) {
            return NONE;
        }
        long cost = 0;
        for (int i = symbol == 0 ? 0 : ends[symbol - 1]; i < ends[symbol]; i++) {
            cost += Math.abs(grouped[i] - name);
        }
        return cost;
    }

    /** Names one more symbol, moving the {@code root} earlier ones as needed, and returns what that adds to the cost. */
    private long augment(int root, long budget) {
        Arrays.fill(reach, 0, root + 1, NONE);
        Arrays.fill(settled, 0, root, false);
        int symbol = root;
        long distance = 0;
        while (true) { // Dijkstra over the taken names. Slot number root stands for the best free name seen so far.
            long free = cheapestFree(symbol, root);
            if (relax(root, free, symbol, distance)) {
                names[root] = free;
            }
            int nearest = root;
            for (int slot = 0; slot < root && reach[root] > distance; slot++) {
                if (!settled[slot]) {
                    relax(slot, names[slot], symbol, distance - namePotential[slot]);
                    nearest = reach[slot] < reach[nearest] ? slot : nearest;
                }
            }
            distance = reach[nearest];
            if (distance > budget) {
                return NONE;
            }
            if (nearest == root) {
                shift(root, distance);
                return distance;
            }
            settled[nearest] = true;
            symbol = owner[nearest];
        }
    }

    private boolean relax(int slot, long name, int symbol, long distance) {
        long cost = cost(symbol, name);
        if (cost == NONE || distance + cost - symbolPotential[symbol] >= reach[slot]) {
            return false;
        }
        reach[slot] = distance + cost - symbolPotential[symbol];
        reachedFrom[slot] = symbol;
        return true;
    }

    private long cheapestFree(int symbol, int taken) {
        int at = Arrays.binarySearch(sortedNames, 0, taken, best[symbol]);
        if (at < 0) {
            return best[symbol];
        }
        int first = at;
        while (first > 0 && sortedNames[first - 1] == sortedNames[first] - 1) {
            first--;
        }
        int last = at;
        while (last + 1 < taken && sortedNames[last + 1] == sortedNames[last] + 1) {
            last++;
        }
        long below = sortedNames[first] - 1;
        long above = sortedNames[last] + 1;
        return cost(symbol, below) <= cost(symbol, above) ? below : above;
    }

    /** Takes the free name that the path ends in, moves each symbol on the path along, and mends the potentials. */
    private void shift(int root, long distance) {
        symbolPotential[root] += distance;
        for (int slot = 0; slot < root; slot++) {
            if (settled[slot]) {
                symbolPotential[owner[slot]] += distance - reach[slot];
                namePotential[slot] -= distance - reach[slot];
            }
        }
        namePotential[root] = 0;
        int at = root;
        for (; at > 0 && sortedNames[at - 1] > names[root]; at--) {
            sortedNames[at] = sortedNames[at - 1];
        }
        sortedNames[at] = names[root];
        for (int slot = root; slot >= 0; ) {
            int symbol = reachedFrom[slot];
            int left = symbol == root ? -1 : slotOf[symbol];
            owner[slot] = symbol;
            slotOf[symbol] = slot;
            slot = left;
        }
    }
}
