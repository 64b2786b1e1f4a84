package org.shapeseek.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeseek.match.PatternStretcher;
import org.shapeseek.testing.Queries;
import org.shapeseek.text.Text;

/** Times searches for similar shapes on a warm server beside the peers, with patterns that are not in the data, and fails if they disagree. */
final class SimilarBench {
    /** One kind of query. A sketch is searched for at every length from {@link #SHORTEST} to {@link #LONGEST}. */
    private record Row(String mode, int length, int warp, boolean sketch) {
        String label() {
            return mode + (sketch ? " sketch" : " " + length) + (warp > 0 ? ", warp " + warp : "");
        }
    }

    /** A peer's time for one query, and whether it found our best hit. If not, its own runs across two series. */
    private record Checked(double millis, boolean same) {}

    private static final int SHORTEST = 30;
    private static final int LONGEST = 250;
    private static final int SKETCH_POINTS = 7;
    private static final List<Row> SKETCHES =
            List.of(new Row("correlation", SKETCH_POINTS, 0, true), new Row("nearest", SKETCH_POINTS, 0, true));
    private static final List<Row> PATTERNS = Stream.concat(
                    Stream.of(32, 128, 512, 4096, 65_536).map(length -> new Row("correlation", length, 0, false)),
                    Stream.of(new Row("correlation", 128, 128 * 5 / 100, false)))
            .toList();

    /** Beyond this length similar.c takes minutes on some data. */
    private static final int LONGEST_FOR_C = 512;

    /** The running sums of similar.c are not more exact than this. */
    private static final double TOLERANCE = 1e-6;

    private static final Duration WARM_UP = Duration.ofSeconds(3);
    private static final int TIMED = 11;

    private final Dataset data;
    private final Peers peers;
    private final Connection server;

    private SimilarBench(Dataset data, Peers peers, Connection server) {
        this.data = data;
        this.peers = peers;
        this.server = server;
    }

    /** Runs the rows whose labels match. The peers get only the first {@code paired} patterns. */
    static void run(Dataset data, Peers peers, String jvmOptions, Pattern labels, int paired)
            throws IOException, InterruptedException {
        Report.table(
                data.name + ": " + Text.count(data.values().length, "point"),
                "query",
                "median ms",
                "worst ms",
                "C ms",
                "times C",
                "same best");
        try (Product.Served served = new Product.Served(data.index, jvmOptions)) {
            for (Row row : data.name.equals("stocks") ? SKETCHES : PATTERNS) {
                if (labels.matcher(row.label()).find()
                        && (row.length() <= LONGEST_FOR_C || !RealSeries.isNamed(data.name))) {
                    try (Connection server = new Connection(served.uri)) {
                        new SimilarBench(data, peers, server).measure(row, Math.min(paired, TIMED));
                    }
                }
            }
        }
    }

    private void measure(Row row, int paired) throws IOException, InterruptedException {
        Random random = new Random(7);
        List<ObjectNode> queries = new ArrayList<>();
        while (queries.size() < TIMED) {
            queries.add(query(row, random));
        }
        for (long end = System.nanoTime() + WARM_UP.toNanos(); System.nanoTime() < end; ) {
            server.search(query(row, random));
        }
        List<JsonNode> ours = new ArrayList<>();
        for (ObjectNode query : queries) {
            ours.add(server.search(query));
        }
        List<Checked> checked = new ArrayList<>();
        for (int i = 0; i < paired && row.length() <= LONGEST_FOR_C; i++) {
            checked.addAll(check(row, queries.get(i), ours.get(i).at("/hits/0")));
        }
        List<Double> c = checked.stream().map(Checked::millis).toList();

        Report.row(
                row.label(),
                Report.median(SearchBench.millis(ours)),
                Report.quantile(SearchBench.millis(ours), 1),
                Report.median(c.stream().mapToDouble(Double::doubleValue)),
                ratio(c, ours),
                c.isEmpty() ? "" : checked.stream().filter(Checked::same).count() + " of " + c.size());
    }

    /** Runs the C peer at each of a query's lengths, if there is one, and holds our best hit to its answer. */
    private List<Checked> check(Row row, ObjectNode query, JsonNode hit) throws IOException, InterruptedException {
        double[] pattern = Queries.JSON.treeToValue(query.get("pattern"), double[].class);
        List<Integer> lengths = row.sketch()
                ? IntStream.range(0, 24)
                        .mapToObj(i -> (int) Math.round(SHORTEST * Math.pow((double) LONGEST / SHORTEST, i / 23.0)))
                        .toList()
                : List.of(row.length());
        List<ObjectNode> stretched = lengths.stream()
                .map(length -> query.deepCopy()
                        .<ObjectNode>set(
                                "pattern", Queries.JSON.valueToTree(PatternStretcher.stretch(pattern, length))))
                .toList();
        double distance = hit.get("distance").asDouble();
        if (row.mode().equals("nearest")) {
            List<Peers.Timing> scans = peers.scan(stretched);
            if (scans.isEmpty()) {
                return List.of();
            }
            // The scan does not say where its best window is, so a nearer one may run across two series.
            long theirs = scans.get(lengths.indexOf(hit.get("length").asInt())).result();
            SearchBench.agree("the C scan", (double) theirs, Math.min(distance, (double) theirs), query);
            return List.of(
                    new Checked(scans.stream().mapToDouble(Peers.Timing::millis).sum(), theirs == distance));
        }
        List<Peers.Nearest> found = peers.similar(stretched, row.warp());
        if (found.isEmpty()) {
            return List.of();
        }
        Peers.Nearest best = found.stream()
                .min(Comparator.comparingDouble(Peers.Nearest::distance))
                .orElseThrow();
        boolean same = Math.abs(best.distance() - distance) <= TOLERANCE;
        boolean acrossSeries = data.window(best.start(), lengths.get(found.indexOf(best)), 0) == null;
        if (!same && !(acrossSeries && best.distance() < distance)) {
            throw new AssertionError("similar.c gave " + best + " and not " + distance + " for " + query);
        }
        return List.of(
                new Checked(found.stream().mapToDouble(Peers.Nearest::millis).sum(), same));
    }

    private ObjectNode query(Row row, Random random) throws IOException, InterruptedException {
        ObjectNode query = Queries.json("{'limit': 10}").put("mode", row.mode());
        query.set("pattern", Queries.JSON.valueToTree(pattern(row, random)));
        if (row.sketch()) {
            query.putArray("duration").add(SHORTEST).add(LONGEST);
        }
        if (row.warp() > 0) {
            query.put("warp", row.warp());
        }
        return row.mode().equals("nearest") ? query.put("ties", "position") : query;
    }

    /** A pattern of the data's own kind: real, or in hundredths a sketch, noise or a walk. */
    private double[] pattern(Row row, Random random) throws IOException, InterruptedException {
        if (RealSeries.isNamed(data.name)) {
            return data.real().pattern(random, row.length());
        }
        double[] pattern = new double[row.length()];
        double walk = 0;
        for (int i = 0; i < pattern.length; i++) {
            walk += random.nextGaussian();
            pattern[i] = Math.rint(100 * (row.sketch() || data.name.startsWith("rand") ? random.nextGaussian() : walk))
                    / 100;
        }
        return pattern;
    }

    private static double ratio(List<Double> theirs, List<JsonNode> ours) {
        return Report.median(IntStream.range(0, theirs.size())
                .mapToDouble(i -> theirs.get(i) / ours.get(i).get("tookMs").asDouble()));
    }
}
