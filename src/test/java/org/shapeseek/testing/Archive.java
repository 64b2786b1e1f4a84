package org.shapeseek.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.shapeseek.series.Series;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;

/** Random series with times and labels, and the plain answers to queries that use all of those. */
public record Archive(
        Map<String, double[]> values, Map<String, List<Time>> times, Map<String, Map<String, String>> labels) {
    private static final long HOUR = Time.DAY / 24;

    /** The series {@code m} has calendar times and at least this many points. Steps are uneven, and some are 0. */
    public static Archive random(Random random, int length) {
        Archive archive = new Archive(Queries.archive(random, length), new HashMap<>(), new HashMap<>());
        archive.values.forEach((name, own) -> {
            boolean calendar = name.equals("m") || random.nextBoolean();
            int[] steps = random.ints(own.length, 0, 12)
                    .map(step -> step < 9 ? 1 : 2 * (step - 9))
                    .toArray();
            Arrays.parallelPrefix(steps, Integer::sum);
            archive.times.put(
                    name,
                    Arrays.stream(steps)
                            .mapToObj(at -> calendar ? new Time(TimeKind.LOCAL, at * 6L * HOUR) : Time.of(at / 10.0))
                            .toList());
            archive.labels.put(name, name.equals("m") || random.nextBoolean() ? Map.of("k", "v", "n", name) : Map.of());
        });
        return archive;
    }

    /** Adds channels for {@code m}: one on its very times, and others with holes, at other rates, and with other ends. */
    public Archive withChannels(Random random) {
        List<Time> lead = times.get("m");
        for (String name : List.of("c-same", "c-holes", "c-dense", "c-late")) {
            List<Time> own = switch (name) {
                case "c-holes" ->
                    lead.stream().filter(_ -> random.nextInt(3) > 0).toList();
                case "c-dense" ->
                    LongStream.range(-3, 2L * lead.size())
                            .mapToObj(tick -> new Time(TimeKind.LOCAL, Math.max(0, tick * 2 / 3) * 6 * HOUR))
                            .toList();
                case "c-late" -> lead.subList(5 + random.nextInt(20), lead.size() - random.nextInt(20));
                default -> lead;
            };
            times.put(name, own);
            values.put(name, Shape.CENTS.make(random, own.size()));
            labels.put(name, Map.of());
        }
        return this;
    }

    /** These series, with row numbers for times and no labels. */
    public static Archive numbered(Map<String, double[]> values) {
        Archive archive = new Archive(values, new HashMap<>(), new HashMap<>());
        values.forEach((name, own) -> {
            archive.times.put(
                    name, IntStream.range(0, own.length).mapToObj(Time::of).toList());
            archive.labels.put(name, Map.of());
        });
        return archive;
    }

    /** A stretch of one series. */
    public Series series(String name, int from, int to) {
        return Series.of(name, Arrays.copyOfRange(values.get(name), from, to))
                .withTimes(times.get(name).subList(from, to))
                .withLabels(labels.get(name));
    }

    /** Adds some of the filters to a query. */
    public ObjectNode filter(Random random, ObjectNode query) {
        boolean calendar = random.nextInt(4) > 0
                || times.values().stream().allMatch(own -> own.getFirst().kind().isCalendar());
        int from = random.nextInt(30);
        Function<Integer, JsonNode> day = number ->
                Queries.JSON.valueToTree(calendar ? LocalDate.ofEpochDay(number).toString() : number * 0.4);
        if (random.nextInt(3) == 0) {
            query.set("from", day.apply(from));
        }
        if (random.nextInt(3) == 0) {
            query.set("to", day.apply(from + random.nextInt(40)));
        }
        if (random.nextInt(3) == 0) {
            query.put("maxGap", calendar ? Queries.pick(random, List.of("6h", "0.5d")) : "0.2");
        }
        if (random.nextInt(4) == 0) {
            query.putObject("labels").put("k", "v");
        }
        return query;
    }

    private boolean isChosen(String name, JsonNode query) {
        return Oracle.fits(query.path("series").asText("*"), name)
                && (!query.has("labels") || !labels.get(name).isEmpty());
    }

    static boolean isNumber(JsonNode time) {
        return time.asText().matches("[\\d.]+");
    }

    public boolean isOnClock(String name, JsonNode query) {
        return Stream.of("from", "to", "maxGap", "asOf", "every", "align")
                .filter(query::has)
                .allMatch(field -> isNumber(query.get(field))
                        != times.get(name).getFirst().kind().isCalendar());
    }

    /** Whether a window may start here, if the query has {@code align}. */
    boolean isAligned(JsonNode query, String name, int start) {
        List<Time> own = times.get(name);
        long step = query.has("align") ? ViewOracle.ticks(query.get("align")) : 0;
        return step == 0
                || start == 0
                || ViewOracle.ticks(own.get(start)) / step != ViewOracle.ticks(own.get(start - 1)) / step;
    }

    /** Whether the filters about time leave out all the chosen series, which is an error. */
    public boolean isWrongClock(JsonNode query) {
        List<String> chosen =
                values.keySet().stream().filter(name -> isChosen(name, query)).toList();
        return !chosen.isEmpty() && chosen.stream().noneMatch(name -> isOnClock(name, query));
    }

    /** Whether a window is among those that a query searches. An example is given by its series and start. */
    public boolean searches(JsonNode query, String name, long start, int length) {
        List<Time> own = times.get(name).subList((int) start, (int) start + length);
        if (!isChosen(name, query)
                || !isOnClock(name, query)
                || (query.at("/like/series").asText().equals(name)
                        && start + length > query.at("/like/start").asLong()
                        && start
                                < query.at("/like/start").asLong()
                                        + query.at("/like/length").asLong())) {
            return false;
        }
        boolean calendar = own.getFirst().kind().isCalendar();
        long longest = query.path("maxGap").asText().equals("6h") ? 1 : 2;
        ToLongFunction<Time> steps = time -> calendar ? time.key() / (6 * HOUR) : Math.round(time.toNumber() * 10);
        return (!query.has("from")
                        || own.getFirst().key()
                                >= Time.parse(query.get("from").asText()).key())
                && (!query.has("to")
                        || own.getLast().key()
                                <= Time.parse(query.get("to").asText()).key() + (calendar ? 23 * HOUR : 0))
                && (!query.has("maxGap")
                        || IntStream.range(1, length)
                                .allMatch(i ->
                                        steps.applyAsLong(own.get(i)) - steps.applyAsLong(own.get(i - 1)) <= longest));
    }

    /** Every match of a query that has its pattern, by series and start. */
    public List<Oracle.Found> matches(JsonNode query) {
        return Oracle.matches(values, query).stream()
                .filter(match -> searches(query, match.series(), match.start(), Oracle.length(query)))
                .toList();
    }

    /** Every window that a query searches. */
    public List<Oracle.Found> windows(JsonNode query) {
        int length = Oracle.length(query);
        return values.keySet().stream()
                .flatMap(name -> IntStream.rangeClosed(0, values.get(name).length - length)
                        .mapToObj(start -> new Oracle.Found(name, start, 0)))
                .filter(window -> searches(query, window.series(), window.start(), length))
                .toList();
    }
}
