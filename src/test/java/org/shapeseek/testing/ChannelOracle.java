package org.shapeseek.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.shapeseek.series.Time;

/** What the channels of a query make of a match, as plainly as it can be said. Each entry has its pattern, or bounds. */
public record ChannelOracle(Archive archive, JsonNode query) {
    /** Adds one to three of the other series as channels, with patterns or bounds. */
    public static ObjectNode addEntries(Random random, Archive archive, ObjectNode query) {
        boolean weighs = weighs(query);
        ArrayNode entries = query.putArray("with");
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            String name = Queries.pick(
                    random,
                    archive.values().keySet().stream()
                            .filter(other -> other.startsWith("c"))
                            .toList());
            double[] values = archive.values().get(name);
            ObjectNode entry = entries.addObject().put("channel", name);
            switch (random.nextInt(8)) {
                case 0 -> entry.put("minValue", Math.min(values[random.nextInt(values.length)], values[0]));
                case 1 -> entry.put("maxValue", Math.max(values[random.nextInt(values.length)], values[0]));
                case 2 ->
                    entry.put(
                            random.nextBoolean() ? "minHeight" : "maxHeight",
                            Queries.pick(random, List.of("1", "2%", "50%")));
                default -> {
                    entry.set(
                            "pattern",
                            Queries.JSON.valueToTree(
                                    random.ints(2 + random.nextInt(6), 0, 9).toArray()));
                    if (!weighs || random.nextInt(4) == 0) {
                        entry.put("minSimilarity", Queries.pick(random, List.of(-0.5, 0.0, 0.3)));
                    }
                    if (weighs && random.nextBoolean()) {
                        entry.put("weight", Queries.pick(random, List.of(0.0, 0.7, 3.0)));
                    }
                }
            }
        }
        return query.without("flipped");
    }

    private static boolean weighs(JsonNode query) {
        return Oracle.mode(query).equals("correlation") && !query.has("swing");
    }

    /** Whether a series has every channel, on its own kind of time. */
    public boolean hasChannels(String series) {
        return query.path("with")
                .valueStream()
                .map(entry -> entry.get("channel").asText())
                .allMatch(name -> !name.equals(series)
                        && !series.contains("/") // No folder has such a channel.
                        && archive.times().containsKey(name)
                        && archive.times().get(name).getFirst().kind().isCalendar()
                                == archive.times().get(series).getFirst().kind().isCalendar());
    }

    /** The offsets of a channel's points during a match. */
    public int[] stretch(ResultsOracle.Row row, JsonNode entry) {
        List<Time> own = archive.times().get(row.series());
        List<Time> times = archive.times().get(entry.get("channel").asText());
        return IntStream.range(0, times.size())
                .filter(i -> times.get(i).key() >= own.get((int) row.start()).key()
                        && times.get(i).key() <= own.get(row.end() - 1).key())
                .toArray();
    }

    /** The distance of a channel's stretch from its pattern. */
    public double distance(ResultsOracle.Row row, JsonNode entry) {
        double[] values = archive.values().get(entry.get("channel").asText());
        double[] stretch =
                Arrays.stream(stretch(row, entry)).mapToDouble(i -> values[i]).toArray();
        return Oracle.correlation(
                ResultsOracle.stretched(entry.get("pattern"), stretch.length), Oracle.stored(stretch), query);
    }

    /** The match at its distance over all channels, or null if one rules it out. */
    ResultsOracle.Row apply(ResultsOracle.Row row, int known) {
        if (!query.has("with")) {
            return row;
        }
        if (!hasChannels(row.series())) {
            return null;
        }
        double sum = row.distance();
        double weights = 1;
        for (JsonNode entry : query.get("with")) {
            if (!entry.has("pattern")) {
                if (!keepsBounds(row, entry)) {
                    return null;
                }
                continue;
            }
            int points = stretch(row, entry).length;
            boolean open = query.has("firstSeen")
                    && query.has("every")
                    && archive.times()
                                    .get(entry.get("channel").asText())
                                    .getLast()
                                    .key()
                            <= archive.times().get(row.series()).get(known).key();
            if (open || points < 2 || points < row.length() / 2.0) {
                return null;
            }
            double distance = distance(row, entry);
            if (Oracle.nineDecimals(1 - distance) < entry.path("minSimilarity").asDouble(-9)) {
                return null;
            }
            sum += entry.path("weight").asDouble(1) * distance;
            weights += entry.path("weight").asDouble(1);
        }
        double mean = Oracle.nineDecimals(sum / weights);
        return weighs(query)
                ? new ResultsOracle.Row(row.series(), row.start(), row.length(), mean, Oracle.nineDecimals(1 - mean))
                : row;
    }

    private boolean keepsBounds(ResultsOracle.Row row, JsonNode entry) {
        String name = entry.get("channel").asText();
        long start = archive.times().get(row.series()).get((int) row.start()).key();
        List<Integer> offsets =
                new ArrayList<>(Arrays.stream(stretch(row, entry)).boxed().toList());
        int before = (int) archive.times().get(name).stream()
                .filter(time -> time.key() < start)
                .count();
        if (before > 0 && archive.times().get(name).stream().noneMatch(time -> time.key() == start)) {
            offsets.addFirst(before - 1);
        }
        List<BigDecimal> values = offsets.stream()
                .map(i -> BigDecimal.valueOf(archive.values().get(name)[i]))
                .toList();
        if (values.isEmpty()) {
            return false;
        }
        BigDecimal height = Collections.max(values).subtract(Collections.min(values));
        return Collections.min(values).doubleValue() >= entry.path("minValue").asDouble(Double.NEGATIVE_INFINITY)
                && Collections.max(values).doubleValue()
                        <= entry.path("maxValue").asDouble(Double.POSITIVE_INFINITY)
                && (!entry.has("minHeight")
                        || height.compareTo(Oracle.amount(entry.get("minHeight").asText(), values.getFirst())) >= 0)
                && (!entry.has("maxHeight")
                        || height.compareTo(Oracle.amount(entry.get("maxHeight").asText(), values.getFirst())) <= 0);
    }
}
