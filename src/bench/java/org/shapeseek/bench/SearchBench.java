package org.shapeseek.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeseek.testing.Oracle;
import org.shapeseek.testing.Queries;
import org.shapeseek.text.Text;

/** Times each kind of query on a warm server beside the scans, and fails if any two disagree. */
final class SearchBench {
    /** One kind of query. */
    record Row(String label, int length, String fields) {}

    private static final List<Row> SHAPES = List.of(
            exact(8),
            exact(12),
            exact(16),
            exact(32),
            exact(64),
            deltaGamma(16, 1, 6),
            deltaGamma(16, 2, 12),
            deltaGamma(40, 10, 60),
            nearest(12),
            nearest(32),
            nearest(128),
            new Row("almost 32, 0.5", 32, "'mode': 'almost', 'tolerance': 0.5"));
    private static final List<Row> MELODIES = List.of(
            new Row("parameterized 12, δ 1, γ 6", 12, "'mode': 'parameterized', 'delta': 1, 'gamma': 6"),
            new Row("parameterized 12, δ 1", 12, "'mode': 'parameterized', 'delta': 1"));

    private static final List<String> STRATEGIES = List.of("auto", "postings", "sweep");

    /** How long a new server answers a mix of searches before the first row. */
    private static final Duration FIRST_USE = Duration.ofSeconds(5);

    private static final Duration WARM_UP = Duration.ofSeconds(2);
    private static final int TIMED = 101;

    /** A quick run stops timing a row after this long, once it has {@link #FEWEST_TIMED} patterns. */
    private static final Duration QUICK_ROW = Duration.ofSeconds(2);

    private static final int FEWEST_TIMED = 11;
    private static final int FORCED = 21;

    private final Dataset data;
    private final Connection server;
    private final Peers peers;
    private final int paired;
    private final boolean quick;
    private final Random random = new Random(2);

    private SearchBench(Dataset data, Connection server, Peers peers, int paired, boolean quick) {
        this.quick = quick;
        this.data = data;
        this.server = server;
        this.peers = peers;
        this.paired = paired;
    }

    static Row exact(int length) {
        return new Row("exact " + length, length, "'mode': 'exact'");
    }

    static Row deltaGamma(int length, int delta, int gamma) {
        return new Row(
                "delta-gamma %d, δ %d, γ %d".formatted(length, delta, gamma),
                length,
                "'mode': 'delta-gamma', 'ties': 'position', 'delta': %d, 'gamma': %d".formatted(delta, gamma));
    }

    static Row nearest(int length) {
        return new Row("nearest " + length, length, "'mode': 'nearest', 'ties': 'position', 'limit': 10");
    }

    /**
     * Runs the rows whose labels match. The scans take seconds each, so they get only the first {@code paired} patterns.
     *
     * @param quick whether to time fewer patterns, and leave out the Java scans, MASS and the forced strategies
     */
    static void run(Dataset data, Peers peers, String jvmOptions, Pattern labels, int paired, boolean quick)
            throws IOException, InterruptedException {
        Report.table(
                data.name + ": " + Text.count(data.values().length, "point"),
                "query",
                "plan",
                "median ms",
                "p99 ms",
                "auto / best forced",
                "C ms",
                "times C",
                "Java ms",
                "times Java");
        try (Product.Served served = new Product.Served(data.index, jvmOptions)) {
            warmUpEveryPlan(data, served);
            for (Row row : data.isMelody() ? MELODIES : SHAPES) {
                if (labels.matcher(row.label()).find()) {
                    try (Connection server = new Connection(served.uri)) {
                        new SearchBench(data, server, peers, paired, quick).measure(row);
                    }
                }
            }
        }
    }

    private static void warmUpEveryPlan(Dataset data, Product.Served served) throws IOException {
        Random random = new Random(5);
        try (Connection server = new Connection(served.uri)) {
            for (long end = System.nanoTime() + FIRST_USE.toNanos(); System.nanoTime() < end; ) {
                Row row = SHAPES.get(random.nextInt(random.nextInt(200) == 0 ? SHAPES.size() : 6));
                server.search(data.query(random, row.length(), Queries.json("{" + row.fields() + "}")));
            }
        }
    }

    private void measure(Row row) throws IOException, InterruptedException {
        ObjectNode fields = Queries.json("{" + row.fields() + "}");
        if (data.isMelody()) {
            DoubleSummaryStatistics notes = Arrays.stream(data.values()).summaryStatistics();
            fields.putArray("alphabet").add((int) notes.getMin()).add((int) notes.getMax());
        }
        Supplier<ObjectNode> fresh = () -> data.query(random, row.length(), fields);
        List<ObjectNode> queries = Stream.generate(fresh).limit(TIMED).toList();
        warmUp(fresh, "auto", WARM_UP);
        List<JsonNode> ours = new ArrayList<>();
        long end = System.nanoTime() + QUICK_ROW.toNanos();
        for (ObjectNode query : queries) {
            if (quick && ours.size() >= Math.max(FEWEST_TIMED, paired) && System.nanoTime() > end) {
                break;
            }
            ours.add(server.search(query));
        }
        double regret = quick ? Double.NaN : regret(fresh);
        List<Peers.Timing> java = new ArrayList<>();
        List<Peers.Timing> c = paired == 0 ? List.of() : peers.scan(queries.subList(0, paired));
        for (int i = 0; quick && i < c.size(); i++) {
            checkAgainstC(queries.get(i), ours.get(i), c.get(i).result());
        }
        for (int i = 0; !quick && i < paired; i++) {
            java.add(scan(queries.get(i), ours.get(i)));
            agree(
                    "the C scan",
                    java.get(i).result(),
                    (c.isEmpty() ? java : c).get(i).result(),
                    queries.get(i));
        }
        long byPostings = ours.stream()
                .filter(result -> result.at("/plan/strategy").asText().equals("postings"))
                .count();
        Report.row(
                row.label(),
                byPostings > 0.9 * ours.size() ? "postings" : byPostings < 0.1 * ours.size() ? "sweep" : "either",
                Report.median(millis(ours)),
                Report.quantile(millis(ours), 0.99),
                regret,
                median(c),
                ratio(c, ours),
                median(java),
                ratio(java, ours));
        List<Peers.Timing> mass =
                row.equals(nearest(32)) && paired > 0 && !quick ? peers.mass(queries.subList(0, paired)) : List.of();
        if (!mass.isEmpty()) {
            Report.row("the same, against MASS", "", "", "", "", median(mass), ratio(mass, ours), "", "");
        }
    }

    /** The C scan takes all the series as one, so where there are several it may also find windows that run across two. */
    private void checkAgainstC(ObjectNode query, JsonNode ours, long theirs) throws IOException, InterruptedException {
        boolean nearest = ours.get("total").isNull();
        long own = ours.at(nearest ? "/hits/0/distance" : "/total").asLong();
        boolean oneSeries = data.window(0, data.values().length, 0) != null;
        agree("the C scan", own, oneSeries ? theirs : nearest ? Math.max(own, theirs) : Math.min(own, theirs), query);
    }

    private void warmUp(Supplier<ObjectNode> fresh, String strategy, Duration time) throws IOException {
        for (long end = System.nanoTime() + time.toNanos(); System.nanoTime() < end; ) {
            server.search(fresh.get().put("strategy", strategy));
        }
    }

    /**
     * The median time of {@code auto} over that of the better forced strategy. All three answer each pattern, and take
     * turns to go first, so that none has warmer caches or better compiled code than another.
     */
    private double regret(Supplier<ObjectNode> fresh) throws IOException {
        for (String strategy : STRATEGIES) {
            warmUp(fresh, strategy, WARM_UP.dividedBy(STRATEGIES.size()));
        }
        double[][] millis = new double[STRATEGIES.size()][FORCED];
        for (int i = 0; i < FORCED; i++) {
            ObjectNode query = fresh.get();
            JsonNode first = null;
            for (int turn = 0; turn < STRATEGIES.size(); turn++) {
                int s = (i + turn) % STRATEGIES.size();
                JsonNode result = server.search(query.put("strategy", STRATEGIES.get(s)));
                first = first == null ? result : first;
                agree(STRATEGIES.get(s), first.get("hits"), result.get("hits"), query);
                agree(STRATEGIES.get(s), first.get("total"), result.get("total"), query);
                millis[s][i] = result.get("tookMs").asDouble();
            }
        }
        double[] medians = Arrays.stream(millis)
                .mapToDouble(times -> Report.median(Arrays.stream(times)))
                .toArray();
        return medians[0] / Math.min(medians[1], medians[2]);
    }

    /** Times the Java scans, and holds our answer to theirs. The result is what the C scan must print. */
    private Peers.Timing scan(ObjectNode query, JsonNode ours) throws IOException, InterruptedException {
        double[] pattern = Queries.JSON.treeToValue(query.get("pattern"), double[].class);
        boolean nearest = ours.get("total").isNull();
        double[] text = data.values();
        Peers.Timing best = null;
        for (Baseline baseline : Baseline.of(query, ours.at("/hits/9/distance").asInt())) {
            IntArrayList found = new IntArrayList();
            long started = System.nanoTime();
            baseline.search(text, pattern, (start, distance) -> {
                found.add(start);
                found.add(distance);
            });
            double millis = (System.nanoTime() - started) / 1e6;
            Supplier<Stream<Oracle.Found>> windows = () -> IntStream.range(0, found.size() / 2)
                    .mapToObj(i -> data.window(found.getInt(2 * i), pattern.length, found.getInt(2 * i + 1)))
                    .filter(Objects::nonNull);
            long result = found.size() / 2;
            if (nearest) {
                List<Oracle.Found> hits = Oracle.best(windows.get().toList(), query, pattern.length)
                        .hits();
                agree("the Java scan", hits(ours), hits, query);
                result = (long) hits.getFirst().distance();
            } else {
                agree("the Java scan", ours.get("total").asLong(), windows.get().count(), query);
            }
            best = best == null || millis < best.millis() ? new Peers.Timing(millis, result) : best;
        }
        return best;
    }

    static List<Oracle.Found> hits(JsonNode result) {
        return result.get("hits")
                .valueStream()
                .map(hit -> new Oracle.Found(
                        hit.get("series").asText(),
                        hit.get("start").asLong(),
                        hit.get("distance").asDouble()))
                .toList();
    }

    static void agree(String who, Object expected, Object actual, JsonNode query) {
        if (!expected.equals(actual)) {
            throw new AssertionError(who + " gave " + actual + " and not " + expected + " for " + query);
        }
    }

    static DoubleStream millis(List<JsonNode> results) {
        return results.stream().mapToDouble(result -> result.get("tookMs").asDouble());
    }

    private static double median(List<Peers.Timing> timings) {
        return Report.median(timings.stream().mapToDouble(Peers.Timing::millis));
    }

    private static double ratio(List<Peers.Timing> theirs, List<JsonNode> ours) {
        return Report.median(IntStream.range(0, theirs.size())
                .mapToDouble(
                        i -> theirs.get(i).millis() / ours.get(i).get("tookMs").asDouble()));
    }
}
