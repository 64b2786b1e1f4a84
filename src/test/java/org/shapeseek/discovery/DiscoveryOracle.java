package org.shapeseek.discovery;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeseek.match.ZNormalization;
import org.shapeseek.query.Anomaly;
import org.shapeseek.query.Hit;
import org.shapeseek.testing.Oracle;

/** Anomalies and motifs of numbered series, from the distance between every two windows. */
final class DiscoveryOracle {
    /** A window, and for an anomaly its nearest neighbour. */
    record Row(
            String series,
            long start,
            int length,
            double distance,
            double score,
            String nearestSeries,
            long nearestStart) {
        static Row of(Anomaly found) {
            return new Row(
                    found.window().series(),
                    found.window().start(),
                    found.window().length(),
                    found.distance(),
                    found.score(),
                    found.nearest().series(),
                    found.nearest().start());
        }

        static Row of(Hit hit) {
            return new Row(hit.series(), hit.start(), (int) hit.length(), hit.distance(), 0, "", 0);
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Window(String series, int start, double[] values, double[] scores) {
        double distance(Window other) {
            return ZNormalization.distance(scores, other.scores);
        }

        Row row(double distance) {
            return new Row(series, start, values.length, distance, 0, "", 0);
        }
    }

    private final SortedMap<String, double[]> archive;
    private final JsonNode query;

    DiscoveryOracle(Map<String, double[]> archive, JsonNode query) {
        this.archive = new TreeMap<>(archive);
        this.query = query;
    }

    private List<String> names(JsonNode filters) {
        return archive.keySet().stream()
                .filter(name -> Oracle.fits(filters.path("series").asText("*"), name))
                .toList();
    }

    private List<Window> windows(List<String> names, int length, JsonNode filters) {
        List<Window> windows = new ArrayList<>();
        for (String name : names) {
            for (int start = filters.path("from").asInt(0);
                    start + length
                            <= Math.min(
                                    archive.get(name).length, filters.path("to").asInt(1 << 30) + 1);
                    start++) {
                double[] values = Arrays.copyOfRange(archive.get(name), start, start + length);
                if (start % filters.path("align").asInt(1) == 0
                        && Arrays.stream(values)
                                .allMatch(value ->
                                        value <= filters.path("maxValue").asDouble(value))) {
                    windows.add(new Window(name, start, values, ZNormalization.of(values)));
                }
            }
        }
        return windows;
    }

    private static boolean isNear(Row a, Row b, String overlap) {
        long shared = Math.min(a.start + a.length, b.start + b.length) - Math.max(a.start, b.start);
        return a.series.equals(b.series)
                && shared > 0
                && BigDecimal.valueOf(shared)
                                .compareTo(Oracle.amount(overlap, BigDecimal.valueOf(Math.min(a.length, b.length))))
                        > 0;
    }

    private static List<Row> spaced(Stream<Row> sorted, int limit, String overlap) {
        List<Row> kept = new ArrayList<>();
        sorted.forEachOrdered(row -> {
            if (kept.size() < limit && kept.stream().noneMatch(other -> isNear(other, row, overlap))) {
                kept.add(row);
            }
        });
        return kept;
    }

    private static List<Row> isolated(List<Window> candidates, List<Window> neighbours) {
        List<Row> rows = new ArrayList<>();
        for (Window own : candidates) {
            Row best = null;
            for (Window other : neighbours) {
                if (!other.series.equals(own.series) || Math.abs(other.start - own.start) >= own.values.length) {
                    double distance = own.distance(other);
                    best = best == null || distance < best.distance
                            ? new Row(own.series, own.start, own.values.length, distance, 0, other.series, other.start)
                            : best;
                }
            }
            if (best != null) {
                rows.add(best);
            }
        }
        return rows;
    }

    List<Row> anomalies(int[] lengths) {
        List<Row> found = new ArrayList<>();
        JsonNode against = query.path("against");
        for (int length : lengths) {
            List<String> names = names(query).stream()
                    .filter(name -> length == lengths[0] || 10 * length <= archive.get(name).length)
                    .toList();
            for (List<String> group : against.has("series")
                    ? List.of(names)
                    : names.stream().map(List::of).toList()) {
                List<Row> all = isolated(
                        windows(group, length, query.<ObjectNode>deepCopy().retain("align")),
                        windows(against.has("series") ? names(against) : group, length, against));
                List<Row> greatest =
                        spaced(all.stream().sorted(Comparator.comparingDouble(row -> -row.distance)), 5, "0");
                double usual = greatest.stream().map(Row::distance).reduce(0.0, Double::sum) / greatest.size();
                Set<String> chosen = windows(group, length, query).stream()
                        .map(window -> window.series + " " + window.start)
                        .collect(Collectors.toSet());
                all.stream()
                        .filter(row -> chosen.contains(row.series + " " + row.start))
                        .forEach(row -> found.add(new Row(
                                row.series,
                                row.start,
                                length,
                                row.distance,
                                new BigDecimal(row.distance / (usual + 1e-4))
                                        .setScale(6, RoundingMode.HALF_EVEN)
                                        .doubleValue(),
                                row.nearestSeries,
                                row.nearestStart)));
            }
        }
        return spaced(
                found.stream()
                        .sorted(Comparator.comparingDouble(Row::score)
                                .thenComparingDouble(Row::distance)
                                .reversed()
                                .thenComparing(Row::series)
                                .thenComparingLong(Row::start)
                                .thenComparingInt(Row::length)),
                query.path("limit").asInt(5),
                query.path("overlap").asText("0"));
    }

    List<List<Row>> motifs() {
        int length = query.get("duration").asInt();
        String overlap = query.path("overlap").asText("25%");
        int reach = (int) IntStream.range(0, length)
                .filter(apart ->
                        isNear(new Row("", 0, length, 0, 0, "", 0), new Row("", apart, length, 0, 0, "", 0), overlap))
                .count();
        DoublePredicate isAlike = distance ->
                Oracle.nineDecimals(1 - distance) >= query.path("minSimilarity").asDouble(0.9);
        List<Window> free = windows(names(query), length, query);
        List<List<Row>> motifs = new ArrayList<>();
        while (motifs.size() < query.path("limit").asInt(5)) {
            List<Window> moving = free.stream()
                    .filter(window -> 2 * longestRun(window.values) <= length)
                    .toList();
            Window first = null;
            double closest = 9;
            for (int i = 0; i < moving.size(); i++) {
                for (Window other : moving.subList(i + 1, moving.size())) {
                    Window own = moving.get(i);
                    double distance = other.series.equals(own.series) && other.start - own.start < reach
                            ? 9
                            : own.distance(other);
                    first = distance < closest ? own : first;
                    closest = Math.min(closest, distance);
                }
            }
            if (!isAlike.test(closest)) {
                break;
            }
            Window example = first;
            List<Row> members = spaced(
                    Stream.concat(
                            Stream.of(example.row(0)),
                            free.stream()
                                    .map(window -> window.row(example.distance(window)))
                                    .filter(row -> isAlike.test(row.distance))
                                    .sorted(Comparator.comparingDouble(Row::distance))),
                    Integer.MAX_VALUE,
                    overlap);
            free.removeIf(window -> members.stream()
                    .anyMatch(member ->
                            member.series.equals(window.series) && Math.abs(member.start - window.start) < reach));
            motifs.add(members);
        }
        return motifs;
    }

    private static int longestRun(double[] values) {
        int longest = 1;
        for (int i = 1, run = 1; i < values.length; i++) {
            run = values[i] == values[i - 1] ? run + 1 : 1;
            longest = Math.max(longest, run);
        }
        return longest;
    }
}
