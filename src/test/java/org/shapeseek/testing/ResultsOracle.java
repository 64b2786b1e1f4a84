package org.shapeseek.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeseek.query.Hit;
import org.shapeseek.series.Time;

/**
 * All the steps from windows to hits, as plainly as they can be said: lengths, filters, order, spacing and limit. The
 * {@link Oracle} gives each window's distance. The query has its pattern, also where it has an example.
 */
public final class ResultsOracle {
    /** A match, as far as a hit shows it. */
    public record Row(
            String series,
            long start,
            long length,
            double distance,
            Double similarity,
            List<Long> turns,
            Long confirmed,
            boolean flipped) {
        public Row(String series, long start, long length, double distance, Double similarity) {
            this(series, start, length, distance, similarity, null, null, false);
        }

        Row asFlipped() {
            return new Row(series, start, length, distance, similarity, turns, confirmed, true);
        }

        public static Row of(Hit hit) {
            return new Row(
                    hit.series(),
                    hit.start(),
                    hit.length(),
                    hit.distance(),
                    hit.similarity(),
                    hit.turns(),
                    hit.confirmed() == null ? null : hit.confirmed().offset(),
                    hit.flipped());
        }

        public double score() {
            return similarity == null ? distance : 0 - similarity;
        }

        public int end() {
            return (int) (start + length);
        }

        /** The offset of its last point, or of the point that confirms its last turn. */
        public int last() {
            return confirmed == null ? end() - 1 : confirmed.intValue();
        }
    }

    private final Archive archive;
    private final JsonNode query;
    private final List<Row> matches = new ArrayList<>();
    private final Map<Row, Integer> places = new HashMap<>();

    public ResultsOracle(Archive archive, JsonNode query) {
        this(archive, query, Double.POSITIVE_INFINITY);
    }

    /** Only what has at most this score is a match. */
    public ResultsOracle(Archive archive, JsonNode query, double worstScore) {
        this.archive = archive;
        this.query = query;
        archive.values().keySet().stream()
                .sorted(Oracle.BY_NAME)
                .forEach(name -> found(name).stream()
                        .map(row -> new ChannelOracle(archive, query).apply(row, known(row)))
                        .filter(row -> row != null && isWanted(row) && row.score() <= worstScore)
                        .forEach(matches::add));
        if (query.has("flipped")) {
            matches.addAll(upsideDown().matches.stream().map(Row::asFlipped).toList());
        }
        matches.sort(Comparator.comparing(Row::series, Oracle.BY_NAME)
                .thenComparingLong(Row::start)
                .thenComparingLong(Row::length));
        Map<Row, BigDecimal> ties = new HashMap<>();
        matches.forEach(row -> ties.put(row, tie(row)));
        matches.stream()
                .sorted(Comparator.<Row>comparingDouble(Row::score).thenComparing(ties::get))
                .forEach(row -> places.put(row, places.size()));
        if (query.has("firstSeen")) {
            matches.retainAll(matches.stream().filter(this::isFirstSighting).collect(Collectors.toSet()));
        }
        matches.removeIf(row -> known(row)
                < archive.values().get(row.series).length
                        - query.path("endsWithin").asInt(Integer.MAX_VALUE));
    }

    private boolean isFirstSighting(Row row) {
        String overlap = query.path("overlap").asText("50%");
        return (!query.has("every") || known(row) < archive.values().get(row.series).length - 1)
                && matches.stream()
                        .noneMatch(other -> other.series.equals(row.series)
                                && (known(other) == known(row)
                                        ? places.get(other) < places.get(row)
                                        : known(other) < known(row) && isNear(other, row, overlap, row.length)));
    }

    private List<Row> found(String name) {
        return query.has("swing") ? turnWindows(name) : joined(windows(name));
    }

    private ResultsOracle upsideDown() {
        ObjectNode mirrored = query.<ObjectNode>deepCopy().without(List.of("flipped", "firstSeen", "endsWithin"));
        return new ResultsOracle(
                archive,
                mirrored.set(
                        "pattern",
                        Queries.JSON.valueToTree(query.get("pattern")
                                .valueStream()
                                .map(value -> 0 - value.asDouble())
                                .toList())));
    }

    /** The offset at which a match is known. */
    public int known(Row row) {
        return row.turns != null && row.confirmed == null ? archive.values().get(row.series).length - 1 : row.last();
    }

    /** Every match, by series, start and length. */
    public List<Row> matches() {
        return matches;
    }

    public boolean isRanking() {
        String mode = Oracle.mode(query);
        return hasSimilarity() || (mode.equals("value") && !query.has("delta") && !query.has("gamma"));
    }

    private boolean hasSimilarity() {
        return List.of("nearest", "correlation").contains(Oracle.mode(query));
    }

    public boolean isStreamable() {
        return !isRanking() || query.has("minSimilarity");
    }

    public Long total() {
        if (!isRanking() || query.has("firstSeen")) {
            return (long) matches.size();
        }
        return isStreamable() && query.path("limit").asInt(20) == 0
                ? Long.valueOf(streamed().size())
                : null;
    }

    /** The hits of a search. */
    public List<Row> hits() {
        List<Row> hits = new ArrayList<>();
        matches.stream().sorted(Comparator.comparing(places::get)).forEach(row -> {
            if (hits.size() < query.path("limit").asInt(20) && hits.stream().noneMatch(hit -> isNear(hit, row))) {
                hits.add(row);
            }
        });
        return hits;
    }

    /** The hits of a search for all hits, or of a live scan. */
    public List<Row> streamed() {
        return matches.stream()
                .filter(row ->
                        matches.stream().noneMatch(other -> isNear(other, row) && places.get(other) < places.get(row)))
                .toList();
    }

    private boolean isNear(Row a, Row b) {
        return !query.has("firstSeen")
                && isNear(a, b, query.path("overlap").asText(isRanking() ? "0" : "1e9"), Math.min(a.length, b.length));
    }

    private boolean isNear(Row a, Row b, String overlap, long whole) {
        long shared = Math.min(a.end(), b.end()) - Math.max(a.start, b.start);
        return a.series.equals(b.series)
                && (query.has("spacing")
                        ? Math.abs(a.start - b.start) < query.get("spacing").asLong()
                        : shared > 0
                                && BigDecimal.valueOf(shared)
                                                .compareTo(Oracle.amount(overlap, BigDecimal.valueOf(whole)))
                                        > 0);
    }

    private List<BigDecimal> pattern() {
        return Oracle.typed(Queries.JSON.convertValue(query.get("pattern"), double[].class));
    }

    private List<BigDecimal> stretched(int length) {
        return stretched(query.get("pattern"), length);
    }

    static List<BigDecimal> stretched(JsonNode typed, int length) {
        double[] values = Queries.JSON.convertValue(typed, double[].class);
        List<BigDecimal> pattern = Oracle.typed(values);
        if (length == pattern.size()) {
            return Oracle.stored(values);
        }
        return IntStream.range(0, length)
                .mapToObj(i -> {
                    int left = i * (pattern.size() - 1) / (length - 1);
                    BigDecimal rise =
                            pattern.get(Math.min(left + 1, pattern.size() - 1)).subtract(pattern.get(left));
                    return pattern.get(left)
                            .multiply(BigDecimal.valueOf(length - 1))
                            .add(rise.multiply(BigDecimal.valueOf(i * (pattern.size() - 1) % (length - 1))));
                })
                .toList();
    }

    private int duration(int end) {
        return query.get("duration").isArray()
                ? query.get("duration").get(end).asInt()
                : query.get("duration").asInt();
    }

    private Set<Integer> lengths() {
        int own = Oracle.length(query);
        if (!query.has("duration")) {
            return Set.of(own);
        }
        Set<Integer> lengths = new TreeSet<>();
        int count =
                query.path("lengths").asInt(Oracle.mode(query).equals("correlation") && !query.has("warp") ? 512 : 24);
        for (int i = 0; i < count; i++) {
            lengths.add(
                    duration(1) - duration(0) < count
                            ? Math.min(duration(0) + i, duration(1))
                            : (int) Math.round(
                                    duration(0) * Math.pow((double) duration(1) / duration(0), i / (count - 1.0))));
        }
        if (own >= duration(0) && own <= duration(1)) {
            lengths.add(own);
        }
        lengths.removeIf(length -> new TreeSet<>(stretched(length)).size() == 1 && new TreeSet<>(pattern()).size() > 1);
        return lengths;
    }

    private List<Row> windows(String name) {
        double[] values = archive.values().get(name);
        List<Row> rows = new ArrayList<>();
        for (int length : lengths()) {
            Function<double[], Double> measure = measure(length);
            for (int start = 0; start + length <= values.length; start++) {
                Double distance = isChosen(name, start, length)
                        ? measure.apply(Arrays.copyOfRange(values, start, start + length))
                        : null;
                if (distance != null) {
                    rows.add(new Row(name, start, length, distance, similarity(distance, length)));
                }
            }
        }
        return rows;
    }

    /** Each turn's offset, with the offset of the point that confirms it. It looks at every stretch afresh. */
    public static NavigableMap<Integer, Integer> turns(double[] values, String swing) {
        NavigableMap<Integer, Integer> turns = new TreeMap<>();
        List<BigDecimal> typed = Oracle.typed(values);
        List<Integer> signs = List.of(1, -1);
        int from = 0;
        for (int at = 0; at < values.length; at++) {
            for (int sign : signs) {
                int extreme = from;
                for (int i = from; i <= at; i++) {
                    extreme = sign * values[i] > sign * values[extreme] ? i : extreme;
                }
                BigDecimal move = typed.get(extreme).subtract(typed.get(at)).abs();
                if (move.signum() > 0 && move.compareTo(Oracle.amount(swing, typed.get(extreme))) >= 0) {
                    turns.put(extreme, at);
                    signs = List.of(-sign);
                    from = at;
                    break;
                }
            }
        }
        return turns;
    }

    /** The turns that a query sees. The unconfirmed one has null for the point that confirms it. */
    public static NavigableMap<Integer, Integer> turns(double[] values, JsonNode query) {
        NavigableMap<Integer, Integer> turns = turns(values, query.get("swing").asText());
        if (query.has("unconfirmed") && !turns.isEmpty()) {
            int extreme = turns.lastEntry().getValue();
            int sign = values[extreme] > values[turns.lastKey()] ? 1 : -1;
            for (int i = extreme; i < values.length; i++) {
                extreme = sign * values[i] > sign * values[extreme] ? i : extreme;
            }
            turns.put(extreme, null);
        }
        return turns;
    }

    private List<Row> turnWindows(String name) {
        double[] values = archive.values().get(name);
        NavigableMap<Integer, Integer> turns = turns(values, query);
        List<Long> offsets = turns.keySet().stream().map(Long::valueOf).toList();
        int size = Oracle.length(query);
        Function<double[], Double> measure = measure(size);
        JsonNode times = query.<ObjectNode>deepCopy().without("like");
        JsonNode place = query.<ObjectNode>deepCopy().without(List.of("from", "to", "maxGap"));
        List<Row> rows = new ArrayList<>();
        for (int first = 0; first + size <= offsets.size(); first++) {
            List<Long> own = offsets.subList(first, first + size);
            int start = own.getFirst().intValue();
            int length = own.getLast().intValue() - start + 1;
            Integer confirmed = turns.get(start + length - 1);
            Double distance = measure.apply(
                    own.stream().mapToDouble(at -> values[at.intValue()]).toArray());
            if (distance != null
                    && isWithinValues(name, start, length)
                    && archive.searches(place, name, start, length)
                    && archive.searches(
                            times, name, start, (confirmed == null ? values.length - 1 : confirmed) - start + 1)
                    && (!query.has("duration") || (length >= duration(0) && length <= duration(1)))) {
                rows.add(new Row(
                        name,
                        start,
                        length,
                        distance,
                        similarity(distance, size),
                        own,
                        confirmed == null ? null : Long.valueOf(confirmed),
                        false));
            }
        }
        return rows;
    }

    /** The offset from which what came next is counted. */
    public int anchor(Row row) {
        return query.path("runs").asBoolean() ? row.end() : known(row);
    }

    private List<Row> joined(List<Row> windows) {
        List<Row> runs = new ArrayList<>();
        for (Row row : windows) {
            Row run = query.path("runs").asBoolean()
                            && !runs.isEmpty()
                            && runs.getLast().end() + 1 == row.end()
                    ? runs.removeLast()
                    : null;
            runs.add(
                    run == null
                            ? row
                            : new Row(
                                    run.series, run.start, run.length + 1, Math.min(run.distance, row.distance), null));
        }
        return runs;
    }

    /** The values that were compared. */
    public double[] compared(Row row) {
        return row.turns == null
                ? values(row)
                : row.turns.stream()
                        .mapToDouble(at -> archive.values().get(row.series)[at.intValue()])
                        .toArray();
    }

    /** Whether a window passes the filters that choose what is searched. */
    public boolean isChosen(String name, int start, int length) {
        return archive.searches(query, name, start, length)
                && archive.isAligned(query, name, start)
                && isWithinValues(name, start, length);
    }

    private boolean isWithinValues(String name, int start, int length) {
        return Arrays.stream(archive.values().get(name), start, start + length)
                .allMatch(value -> value >= query.path("minValue").asDouble(value)
                        && value <= query.path("maxValue").asDouble(value));
    }

    private Function<double[], Double> measure(int length) {
        if (!hasSimilarity()) {
            return window -> Oracle.distance(window, query);
        }
        List<BigDecimal> shape = stretched(length);
        if (Oracle.mode(query).equals("correlation")) {
            return window -> Oracle.correlation(shape, Oracle.stored(window), query);
        }
        List<BigDecimal> sorted = shape.stream().sorted().toList();
        ObjectNode ranked = query.deepCopy();
        ranked.set(
                "pattern",
                Queries.JSON.valueToTree(shape.stream()
                        .map(value -> sorted.stream()
                                .filter(other -> other.compareTo(value) < 0)
                                .count())
                        .toList()));
        return window -> Oracle.distance(window, ranked);
    }

    private Double similarity(double distance, int compared) {
        return !hasSimilarity()
                ? null
                : Double.valueOf(Oracle.nineDecimals(
                        Oracle.mode(query).equals("nearest")
                                ? 1 - 3 * distance / (compared * compared - 1)
                                : 1 - distance));
    }

    private double[] values(Row row) {
        return Arrays.copyOfRange(archive.values().get(row.series), (int) row.start, row.end());
    }

    private BigDecimal height(Row row) {
        DoubleSummaryStatistics range = Arrays.stream(values(row)).summaryStatistics();
        return BigDecimal.valueOf(range.getMax()).subtract(BigDecimal.valueOf(range.getMin()));
    }

    private int compareHeight(Row row, String field) {
        return !query.has(field)
                ? 0
                : height(row).compareTo(Oracle.amount(query.get(field).asText(), BigDecimal.valueOf(values(row)[0])));
    }

    private boolean isWanted(Row row) {
        int points = archive.values().get(row.series).length;
        return (!query.has("minSimilarity")
                        || row.similarity >= query.get("minSimilarity").asDouble())
                && row.start < query.path("startsWithin").asInt(points)
                && compareHeight(row, "minHeight") >= 0
                && compareHeight(row, "maxHeight") <= 0;
    }

    private BigDecimal tie(Row row) {
        Time end = archive.times().get(row.series).get(known(row));
        return switch (query.path("tiebreak").asText("name")) {
            case "correlation" ->
                BigDecimal.valueOf(Oracle.correlation(
                        stretched(compared(row).length).stream()
                                .map(value -> row.flipped ? value.negate() : value)
                                .toList(),
                        Oracle.stored(compared(row)),
                        Queries.json("{}")));
            case "height" -> height(row).negate();
            case "length" -> BigDecimal.valueOf(-row.length);
            case "latest" ->
                BigDecimal.valueOf(end.key())
                        .negate()
                        .add(new BigDecimal(end.kind().isCalendar() ? "0" : "1e20"));
            default -> BigDecimal.ZERO;
        };
    }
}
