package org.shapeseek.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;

/** Views of an {@link Archive}, as plainly as they can be said. Its times are all whole ticks: 6 hours, or 0.1. */
public final class ViewOracle {
    private static final long TICK = Time.DAY / 4;

    private ViewOracle() {}

    /** Adds some of the view's fields to a query that has its filters already, for the same kind of time. */
    public static ObjectNode addFields(Random random, ObjectNode query) {
        boolean calendar = Stream.of("from", "to", "maxGap")
                .filter(query::has)
                .noneMatch(field -> Archive.isNumber(query.get(field)));
        if (random.nextInt(3) == 0) {
            query.put(
                    "asOf",
                    calendar
                            ? LocalDate.ofEpochDay(15 + random.nextInt(30)).toString()
                            : (60 + random.nextInt(120)) / 10.0 + "");
        }
        if (random.nextInt(3) > 0) {
            query.put(
                    "every",
                    Queries.pick(random, calendar ? List.of("6h", "12h", "18h") : List.of("0.1", "0.2", "0.3")));
            query.put("aggregate", Queries.pick(random, List.of("mean", "last", "first", "min", "max", "sum")));
            query.put("fill", Queries.pick(random, List.of("none", "previous", "zero")));
        }
        if (random.nextInt(4) == 0) {
            query.put("align", calendar ? "24h" : "0.4");
        }
        return query;
    }

    static long ticks(Time time) {
        return time.kind().isCalendar() ? time.key() / TICK : Math.round(time.toNumber() * 10);
    }

    static long ticks(JsonNode step) {
        String text = step.asText().replace("0.5d", "12h");
        return Archive.isNumber(step)
                ? Math.round(Double.parseDouble(text) * 10)
                : Long.parseLong(text.replace("h", "")) / 6;
    }

    /** The archive that a query sees. A series on the other clock stays as it is, and one with no points is gone. */
    public static Archive of(Archive stored, JsonNode query) {
        Archive seen = new Archive(new LinkedHashMap<>(), new HashMap<>(), stored.labels());
        stored.values().forEach((name, values) -> {
            List<Time> times = stored.times().get(name);
            SortedMap<Long, List<Double>> steps = new TreeMap<>();
            List<Time> ownTimes = new ArrayList<>();
            List<Double> own = new ArrayList<>();
            JsonNode view = stored.isOnClock(name, query) ? query : Queries.json("{}");
            boolean calendar = times.getFirst().kind().isCalendar();
            long last = view.has("asOf")
                    ? ticks(Time.parse(view.get("asOf").asText())) + (calendar ? 3 : 0)
                    : Long.MAX_VALUE;
            for (int i = 0; i < values.length && ticks(times.get(i)) <= last; i++) {
                if (view.has("every")) {
                    long step = ticks(view.get("every"));
                    steps.computeIfAbsent(ticks(times.get(i)) / step * step, _ -> new ArrayList<>())
                            .add(values[i]);
                } else {
                    ownTimes.add(times.get(i));
                    own.add(values[i]);
                }
            }
            stepped(steps, view).forEach((tick, value) -> {
                ownTimes.add(calendar ? new Time(TimeKind.LOCAL, tick * TICK) : Time.of(tick / 10.0));
                own.add(value + 0.0);
            });
            if (!own.isEmpty()) {
                seen.values().put(name, own.stream().mapToDouble(value -> value).toArray());
                seen.times().put(name, ownTimes);
            }
        });
        return seen;
    }

    private static SortedMap<Long, Double> stepped(SortedMap<Long, List<Double>> steps, JsonNode view) {
        SortedMap<Long, Double> points = new TreeMap<>();
        String fill = view.path("fill").asText("none");
        steps.forEach((tick, values) -> {
            long before = points.isEmpty() ? tick : points.lastKey();
            long step = ticks(view.get("every"));
            if (!fill.equals("none") && (!view.has("maxGap") || tick - before <= ticks(view.get("maxGap")))) {
                for (long empty = before + step; empty < tick; empty += step) {
                    points.put(
                            empty, fill.equals("zero") ? 0 : steps.get(before).getLast());
                }
            }
            points.put(tick, aggregate(values, view.path("aggregate").asText("mean")));
        });
        return points;
    }

    public static double aggregate(List<Double> values, String rule) {
        BigDecimal sum = values.stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
        return switch (rule) {
            case "first" -> values.getFirst();
            case "last" -> values.getLast();
            case "min" -> Collections.min(values);
            case "max" -> Collections.max(values);
            case "sum" -> sum.doubleValue();
            default ->
                sum.divide(BigDecimal.valueOf(values.size()), new MathContext(1100))
                        .doubleValue();
        };
    }

    /** Whether a sum would overflow, which is an error, or a mean lose its last bits among the smallest doubles. */
    public static boolean isExtreme(Archive archive) {
        return archive.values().values().stream()
                .flatMapToDouble(Arrays::stream)
                .anyMatch(value -> Math.abs(value) > 1e250 || (value != 0 && Math.abs(value) < 1e-250));
    }
}
