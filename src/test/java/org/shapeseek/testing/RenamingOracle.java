package org.shapeseek.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The least cost of a renaming, over a listed alphabet: each symbol in turn takes the cheapest chain of swaps. */
final class RenamingOracle {
    private static final long NEVER = Long.MAX_VALUE / 4;

    private RenamingOracle() {}

    static Double cost(double[] pattern, double[] window, JsonNode query) {
        long gamma = query.path("gamma").asLong(NEVER - 1);
        long delta = Math.min(query.path("delta").asLong(NEVER), gamma);
        Map<Double, List<Long>> groups = new LinkedHashMap<>();
        for (int i = 0; i < window.length; i++) {
            groups.computeIfAbsent(window[i] + 0.0, _ -> new ArrayList<>()).add((long) pattern[i]);
        }
        // No cheapest name lies more than one place a symbol beyond the pattern, or beyond the alphabet's near end.
        long low = query.path("alphabet").path(0).asLong(-NEVER);
        long high = query.path("alphabet").path(1).asLong(NEVER);
        DoubleSummaryStatistics range = Arrays.stream(pattern).summaryStatistics();
        long[] names = LongStream.rangeClosed(
                        Math.max(low, Math.min((long) range.getMin(), high) - groups.size()),
                        Math.min(high, Math.max((long) range.getMax(), low) + groups.size()))
                .toArray();
        long[][] costs = groups.values().stream()
                .map(group -> Arrays.stream(names)
                        .map(name -> group.stream().allMatch(p -> Math.abs(p - name) <= delta)
                                ? group.stream()
                                        .mapToLong(p -> Math.abs(p - name))
                                        .sum()
                                : NEVER)
                        .toArray())
                .toArray(long[][]::new);
        int[] owner = new int[names.length];
        Arrays.fill(owner, -1);
        long total = 0;
        for (int symbol = 0; symbol < costs.length && total <= gamma; symbol++) {
            total += assign(symbol, costs, owner);
        }
        return total <= gamma ? Double.valueOf((double) total) : null;
    }

    /** Bellman-Ford over the names: reaching a taken name moves its owner on to another. */
    private static long assign(int symbol, long[][] costs, int[] owner) {
        long[] reach = costs[symbol].clone();
        int[] before = new int[owner.length];
        Arrays.fill(before, -1);
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int from = 0; from < owner.length; from++) {
                for (int to = 0; to < owner.length && owner[from] >= 0 && reach[from] < NEVER; to++) {
                    long[] moved = costs[owner[from]];
                    if (moved[to] < NEVER && reach[from] - moved[from] + moved[to] < reach[to]) {
                        reach[to] = reach[from] - moved[from] + moved[to];
                        before[to] = from;
                        changed = true;
                    }
                }
            }
        }
        int free = IntStream.range(0, owner.length)
                .filter(name -> owner[name] < 0)
                .boxed()
                .min(Comparator.comparingLong(name -> reach[name]))
                .orElse(-1);
        for (int name = free; name >= 0; name = before[name]) {
            owner[name] = before[name] < 0 ? symbol : owner[before[name]];
        }
        return free < 0 ? NEVER : reach[free];
    }
}
