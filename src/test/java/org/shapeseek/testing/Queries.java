package org.shapeseek.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeseek.json.Json;
import org.shapeseek.json.Requests;
import org.shapeseek.query.Query;

/** Random searches, as request bodies. Patterns are cut from the data and nudged, so that most have near misses. */
public final class Queries {
    public static final ObjectMapper JSON = new ObjectMapper();
    public static final List<String> KINDS =
            List.of("exact", "contour", "delta-gamma", "nearest", "almost", "parameterized", "value");

    private Queries() {}

    /** Reads JSON that is written with single quotes. */
    public static ObjectNode json(String text) {
        return (ObjectNode) Json.parse(text.replace('\'', '"').getBytes(UTF_8), 99);
    }

    public static Query query(JsonNode body) {
        return Requests.search(body).toQuery();
    }

    public static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Series with names whose order by code point is not Java's. The first has at least {@code length} points. */
    public static Map<String, double[]> archive(Random random, int length) {
        Shape shape = Shape.any(random);
        Map<String, double[]> archive = new LinkedHashMap<>();
        for (String name :
                List.of("m", "a/b", "\uD83D\uDE00", "a", "\uFFEE", "z*").subList(0, 1 + random.nextInt(6))) {
            int size = archive.isEmpty() ? length + random.nextInt(40) : 1 + random.nextInt(length);
            archive.put(name, (random.nextInt(4) == 0 ? Shape.any(random) : shape).make(random, size));
        }
        return archive;
    }

    /** A window of this length, often at the very end of the series or beside a multiple of {@code edge}. */
    public static double[] cut(Random random, double[] values, int length, int edge) {
        int last = values.length - length;
        int start = switch (random.nextInt(3)) {
            case 0 -> last;
            case 1 -> Math.clamp((long) edge * random.nextInt(last / edge + 2) - random.nextInt(2), 0, last);
            default -> random.nextInt(last + 1);
        };
        return Arrays.copyOfRange(values, start, start + length);
    }

    /** A search with a random spacing, limit and glob. */
    public static ObjectNode search(Random random, String kind, double[] window) {
        ObjectNode query = rule(random, kind, window);
        if (random.nextInt(3) == 0) {
            query.put("spacing", pick(random, List.of(1, 2, 5, 40, 1_000_000)));
        }
        if (random.nextBoolean()) {
            query.put("limit", pick(random, List.of(0, 1, 3, 150)));
        }
        if (random.nextInt(5) == 0) {
            query.put("series", pick(random, List.of("a*", "?", "*\\*", "m", "none")));
        }
        return query;
    }

    /** A pattern near this window, with a mode and its options. */
    public static ObjectNode rule(Random random, String kind, double[] window) {
        ObjectNode query = JSON.createObjectNode();
        double[] pattern = window.clone();
        if (random.nextInt(3) == 0) {
            pattern[random.nextInt(pattern.length)] = window[random.nextInt(window.length)];
        }
        if (kind.equals("contour")) {
            return query.put(
                    "contour",
                    IntStream.range(1, pattern.length)
                            .mapToObj(i -> random.nextInt(5) == 0
                                    ? pick(random, List.of("?", "?", "[UR]", "[d=]", "[+ D]"))
                                    : pattern[i] > pattern[i - 1] ? "U" : pattern[i] < pattern[i - 1] ? "d" : "=")
                            .collect(Collectors.joining()));
        }
        query.put("mode", kind);
        double gap = gap(random, window);
        switch (kind) {
            case "exact" -> {
                if (random.nextBoolean()) {
                    query.put("lookback", 1 + random.nextInt(9));
                }
            }
            case "delta-gamma" ->
                bound(
                        random,
                        query,
                        random.nextInt(7) / 2.0 * (1 + window.length / 24),
                        random.nextInt(3 * window.length));
            case "almost" -> {
                query.put("tolerance", gap > 0 ? gap : 1);
                if (random.nextInt(3) == 0) {
                    query.put("patternTolerance", gap(random, window) + 0.1);
                }
            }
            case "parameterized" -> rename(random, query, pattern);
            case "value" -> {
                bound(
                        random,
                        query,
                        gap,
                        BigDecimal.valueOf(gap)
                                .multiply(BigDecimal.valueOf(random.nextInt(window.length)))
                                .doubleValue());
                query.put("transpose", random.nextBoolean());
            }
            default -> {}
        }
        if (List.of("exact", "delta-gamma", "nearest").contains(kind)) {
            query.put(
                    "ties",
                    pick(
                            random,
                            kind.equals("exact") ? List.of("equal", "position", "any") : List.of("equal", "position")));
        }
        return query.set("pattern", JSON.valueToTree(pattern));
    }

    /** The typed gap between two of the window's points, so that some comparisons land right on a bound. */
    private static double gap(Random random, double[] window) {
        int i = random.nextInt(window.length - 1);
        return BigDecimal.valueOf(window[i])
                .subtract(BigDecimal.valueOf(window[i + 1]))
                .abs()
                .doubleValue();
    }

    private static void bound(Random random, ObjectNode query, double delta, double gamma) {
        int which = random.nextInt(3);
        if (which != 0) {
            query.put("delta", delta);
        }
        if (which != 1) {
            query.put("gamma", gamma);
        }
    }

    private static void rename(Random random, ObjectNode query, double[] pattern) {
        List<Double> distinct = Arrays.stream(pattern)
                .map(value -> value + 0.0)
                .distinct()
                .boxed()
                .toList();
        int names = 2 + random.nextInt(8);
        Arrays.setAll(pattern, i -> distinct.indexOf(pattern[i] + 0.0) % names + (random.nextInt(9) == 0 ? 1 : 0));
        bound(random, query, random.nextInt(4), random.nextInt(2 * Math.min(pattern.length, 20)));
        if (random.nextBoolean() || pattern.length > 20) {
            query.putArray("alphabet").add(random.nextInt(4) - 1).add(3 + random.nextInt(9));
        }
    }
}
