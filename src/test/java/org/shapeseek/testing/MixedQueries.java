package org.shapeseek.testing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Random searches that mix the options on length, similarity, height, place and order. */
public final class MixedQueries {
    public static final List<String> KINDS = List.of(
            "correlation",
            "nearest",
            "exact",
            "correlation",
            "contour",
            "value",
            "delta-gamma",
            "correlation",
            "almost",
            "parameterized");

    private MixedQueries() {}

    /** A search near this window. In a mode that must fit a chunk, it tries no more points than {@code longest}. */
    public static ObjectNode of(Random random, String kind, double[] window, int longest) {
        boolean swing = random.nextInt(3) == 0;
        ObjectNode query = swing ? ofTurns(random, kind, window) : Queries.search(random, kind, window);
        boolean correlation = kind.equals("correlation");
        if (kind.equals("value") && random.nextBoolean()) {
            query.remove(List.of("delta", "gamma"));
        }
        if (correlation && random.nextInt(3) == 0) {
            query.put("warp", Queries.pick(random, List.of("0", "1", "3", "12.5%")));
        }
        if (swing && random.nextInt(3) == 0) {
            query.putArray("duration").add(2 + random.nextInt(8)).add(9 + random.nextInt(20));
        }
        if (correlation || kind.equals("nearest")) {
            int most = correlation && !query.has("warp") ? 3 * longest : longest;
            int shortest = 2 + random.nextInt(most - 1);
            switch (random.nextInt(5)) {
                case 0 -> query.put("duration", shortest);
                case 1 -> query.putArray("duration").add(shortest).add(Math.min(most, shortest + random.nextInt(4)));
                case 2 ->
                    query.putArray("duration").add(2 + random.nextInt(3)).add(Math.min(most, 4 + random.nextInt(36)));
                default -> {}
            }
            if (random.nextInt(4) == 0) {
                query.put("flipped", true);
            }
            if (query.has("duration") && !swing && random.nextBoolean()) {
                query.put("lengths", 2 + random.nextInt(9));
            }
            if (random.nextBoolean()) {
                query.put("minSimilarity", Queries.pick(random, List.of(0.0, 0.5, 0.8, 1.0)));
            }
        }
        if (swing && random.nextInt(3) == 0) {
            query.put("unconfirmed", true);
        }
        boolean bounded = !correlation
                && !kind.equals("nearest")
                && (!kind.equals("value") || query.has("delta") || query.has("gamma"));
        if (bounded && !swing && random.nextBoolean()) {
            query.put("runs", true);
            if (kind.equals("contour") && random.nextBoolean()) {
                query.put("contour", Queries.pick(random, List.of("?", "[UR]2", "R", "[DR]", "?3")));
            }
        }
        filter(random, query, window);
        if ((bounded || query.has("minSimilarity"))
                && !query.has("runs")
                && !query.has("unconfirmed")
                && random.nextInt(3) == 0) {
            query.put("firstSeen", true);
        }
        if (random.nextInt(3) == 0) {
            query.put("overlap", Queries.pick(random, List.of("0", "1", "25%", "33.4%", "50%", "90%")))
                    .remove("spacing");
        }
        if (random.nextBoolean()) {
            query.put(
                    "tiebreak",
                    Queries.pick(
                            random,
                            List.of(
                                    "name",
                                    "height",
                                    "length",
                                    "latest",
                                    kind.equals("contour") || query.has("runs") ? "height" : "correlation")));
        }
        return query;
    }

    /** A pattern that rises and falls by turns, and a swing that some of the window's moves land right on. */
    private static ObjectNode ofTurns(Random random, String kind, double[] window) {
        int phase = random.nextInt(2);
        double[] zigzag = IntStream.range(0, Math.min(window.length, 5))
                .mapToDouble(i -> (i + phase) % 2 * 3 + random.nextInt(3))
                .toArray();
        ObjectNode query = Queries.search(random, kind, zigzag);
        if (kind.equals("exact")) {
            query.set("pattern", Queries.JSON.valueToTree(zigzag));
        }
        if (kind.equals("contour")) {
            query.put("contour", Queries.pick(random, List.of("U", "DU", "?[DR]U", "UDUD")));
        }
        String move = Double.toString(BigDecimal.valueOf(window[0])
                .subtract(BigDecimal.valueOf(window[1]))
                .abs()
                .doubleValue());
        return query.put("swing", Queries.pick(random, List.of("0", move, move, "10%", "50%", "100%", "150%")));
    }

    /** Bounds are taken from the window, so that some matches land right on them. */
    private static void filter(Random random, ObjectNode query, double[] window) {
        DoubleSummaryStatistics range = Arrays.stream(window).summaryStatistics();
        BigDecimal height = BigDecimal.valueOf(range.getMax()).subtract(BigDecimal.valueOf(range.getMin()));
        switch (random.nextInt(14)) {
            case 0 -> query.put("minHeight", height.doubleValue());
            case 1 -> query.put("maxHeight", height.doubleValue());
            case 2 -> query.put("minHeight", Queries.pick(random, List.of("10%", "50%", "100%")));
            case 3 -> query.put("minHeight", height.doubleValue() / 2).put("maxHeight", "200%");
            case 4 -> query.put("minValue", range.getMin());
            case 5 -> query.put("minValue", range.getMin()).put("maxValue", range.getMax());
            default -> {}
        }
        switch (random.nextInt(8)) {
            case 0 -> query.put("startsWithin", 1 + random.nextInt(90));
            case 1 -> query.put("endsWithin", 1 + random.nextInt(random.nextBoolean() ? 4 : 90));
            default -> {}
        }
    }
}
