package org.shapeseek.watch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.shapeseek.engine.Engine;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Archive;
import org.shapeseek.testing.ChannelOracle;
import org.shapeseek.testing.MixedQueries;
import org.shapeseek.testing.OptionsDuel;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Seeds;

/** Random watches over series that come in random batches. Their alerts must be the first sightings that did not count at the start. */
public final class WatchDuel {
    /** The one channel that is used with no pattern, and so is sent first. */
    private static final String EARLY = "c-dense";

    private final Engine index;
    private final Random random;
    private final Archive archive;
    private final Map<String, Integer> sent = new TreeMap<>();
    private final Map<String, ObjectNode> queries = new TreeMap<>();
    private final Map<String, List<Hit>> old = new HashMap<>();

    WatchDuel(Engine index, Random random, int length) {
        this.index = index;
        this.random = random;
        this.archive = Archive.random(random, length).withChannels(random);
        archive.values().forEach((name, values) -> send(name, 1 + random.nextInt(1 + values.length / 2)));
    }

    /** Two servers evaluate by turns, with no lease to keep them apart, and restart at random. Returns how many alerts there were. */
    public static int run(Engine index, int seed, int length, int watches) throws IOException {
        Random random = Seeds.random(seed);
        WatchDuel duel = new WatchDuel(index, random, length);
        duel.addWatches(watches);
        SteppedEvaluator[] servers = {new SteppedEvaluator(index.watches()), new SteppedEvaluator(index.watches())};
        for (int turn = 0; duel.sendSome(); turn++) {
            int server = random.nextInt(8) == 0 ? 1 : 0;
            if (turn == 5) {
                duel.addWatches(watches / 4);
            } else if (random.nextInt(20) == 0 || !servers[server].tryCatchUp()) {
                servers[server] = new SteppedEvaluator(index.watches());
            } else if (random.nextInt(10) == 0) {
                checkpoint(servers, server, index);
            }
        }
        SteppedEvaluator last = servers[0].tryCatchUp() ? servers[0] : new SteppedEvaluator(index.watches()).catchUp();
        assertEquals(Map.of(), last.evaluation.errors());
        return duel.compare();
    }

    private static void checkpoint(SteppedEvaluator[] servers, int server, Engine index) throws IOException {
        try {
            servers[server].evaluation.checkpoint();
        } catch (OvertakenException e) {
            servers[server] = new SteppedEvaluator(index.watches());
        }
    }

    void addWatches(int count) {
        for (int i = 0; i < count; i++) {
            ObjectNode query = randomQuery(MixedQueries.KINDS.get(i % MixedQueries.KINDS.size()));
            String name = "w" + queries.size();
            if (archive.isWrongClock(query)) {
                assertThrows(
                        ShapeseekException.class,
                        () -> index.watches().put(name, SteppedEvaluator.fields(query), List.of()));
            } else {
                index.watches().put(name, SteppedEvaluator.fields(query), List.of());
                queries.put(name, query);
                old.put(name, sightings(query));
            }
        }
    }

    private ObjectNode randomQuery(String kind) {
        double[] own = archive.values().get("m");
        int start = random.nextInt(own.length - 8);
        double[] window = Arrays.copyOfRange(own, start, start + 2 + random.nextInt(7));
        ObjectNode query =
                OptionsDuel.with(OptionsDuel.filters(archive, random), MixedQueries.of(random, kind, window, 12));
        query.remove(List.of("asOf", "endsWithin", "limit", "runs", "unconfirmed", "firstSeen"));
        if (random.nextInt(4) > 0) {
            query.remove(List.of("to", "startsWithin"));
        }
        if (random.nextBoolean() && archive.isOnClock("m", query)) {
            ChannelOracle.addEntries(random, archive, query).put("series", Queries.pick(random, List.of("m", "*")));
            query.withArray("with")
                    .valueStream()
                    .filter(entry -> !entry.has("pattern"))
                    .forEach(entry -> ((ObjectNode) entry).put("channel", EARLY));
        }
        return SearchSpec.of(Queries.query(query)).isStreamable() ? query : randomQuery(kind);
    }

    /** Sends more of some series, and returns false if there was nothing left. */
    boolean sendSome() {
        List<String> open = sent.keySet().stream()
                .filter(name -> sent.get(name) < archive.values().get(name).length)
                .toList();
        for (String name : open) {
            if (random.nextInt(3) > 0) {
                send(
                        name,
                        sent.get(name)
                                + 1
                                + random.nextInt(
                                        random.nextInt(12) == 0
                                                ? archive.values().get(name).length / 3 + 1
                                                : 6));
            }
        }
        return !open.isEmpty();
    }

    /** A channel's points of one time go together, since a match is judged as soon as it has one. */
    private void send(String name, int wanted) {
        List<Time> times = archive.times().get(name);
        int from = sent.getOrDefault(name, 0);
        int to = Math.min(wanted, times.size());
        while (!name.equals("m") && to < times.size() && times.get(to).equals(times.get(to - 1))) {
            to++;
        }
        Time last = times.get(to - 1);
        if (!name.equals(EARLY) && last.kind().isCalendar()) {
            send(
                    EARLY,
                    1
                            + (int) archive.times().get(EARLY).stream()
                                    .filter(time -> time.key() <= last.key())
                                    .count());
        }
        if (to > from) {
            if (from == 0 || times.get(from).equals(times.get(from - 1)) || random.nextInt(30) == 0) {
                index.add(archive.series(name, 0, to));
            } else {
                index.append(archive.series(name, from, to));
            }
            sent.put(name, to);
        }
    }

    /** The first sightings now, but for those that wait for a channel. */
    private List<Hit> sightings(ObjectNode query) {
        List<Hit> hits = new ArrayList<>();
        index.searchAll(Queries.query(query.deepCopy().put("firstSeen", true)), hits::add);
        query.path("with")
                .valueStream()
                .filter(entry -> entry.has("pattern"))
                .map(entry -> entry.get("channel").asText())
                .forEach(channel -> hits.removeIf(hit -> hit.to().key()
                        > archive.times()
                                .get(channel)
                                .get(sent.get(channel) - 1)
                                .key()));
        return hits;
    }

    private List<Hit> expected(String watch) {
        List<Hit> hits = sightings(queries.get(watch));
        assertTrue(hits.containsAll(old.get(watch)), queries.get(watch)::toString);
        hits.removeAll(old.get(watch));
        return hits;
    }

    int compare() {
        List<Alert> alerts = index.watches().alerts(0, null, Integer.MAX_VALUE);
        assertEquals(
                LongStream.rangeClosed(1, alerts.size()).boxed().toList(),
                alerts.stream().map(Alert::id).toList());
        Comparator<Hit> order =
                Comparator.comparing(Hit::series).thenComparingLong(Hit::start).thenComparingLong(Hit::length);
        Map<String, Long> counts = index.watches().alertCounts();
        queries.forEach((name, query) -> {
            List<Hit> expected = expected(name).stream().sorted(order).toList();
            List<Hit> found = alerts.stream()
                    .filter(alert -> alert.watch().equals(name))
                    .map(Alert::hit)
                    .sorted(order)
                    .toList();
            assertEquals(places(expected), places(found), query::toString);
            assertEquals(expected, found, query::toString);
            assertEquals(expected.size(), counts.get(name));
        });
        return alerts.size();
    }

    private static List<String> places(List<Hit> hits) {
        return hits.stream()
                .map(hit -> hit.series() + "@" + hit.start() + "+" + hit.length())
                .toList();
    }
}
