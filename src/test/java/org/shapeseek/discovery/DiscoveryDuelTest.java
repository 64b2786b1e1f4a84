package org.shapeseek.discovery;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.lucene.util.IOFunction;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.discovery.anomaly.AnomalyFinder;
import org.shapeseek.discovery.compare.Corpus;
import org.shapeseek.discovery.compare.Job;
import org.shapeseek.discovery.motif.MotifFinder;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.query.Anomaly;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.Motif;
import org.shapeseek.search.TestIndex;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shape;

/** Anomalies and motifs against the oracle, on data that is hard for bounds and for running sums. */
class DiscoveryDuelTest {
    private static double[] hard(Random random, int points) {
        double[] values = Shape.CENTS.make(random, points);
        int period = 2 + random.nextInt(90);
        switch (random.nextInt(5)) {
            case 0 -> Arrays.setAll(values, _ -> random.nextGaussian());
            case 1 -> Arrays.setAll(values, i -> values[i % period]);
            case 2 -> Arrays.setAll(values, i -> Math.sin(i * 6.0 / period) + 1e-3 * random.nextInt(3));
            default -> {}
        }
        for (int left = random.nextInt(3); left > 0; left--) {
            int at = random.nextInt(points);
            Arrays.fill(values, at, Math.min(points, at + random.nextInt(points / 4)), values[at]);
        }
        switch (random.nextInt(7)) {
            case 0 -> values[random.nextInt(points)] = Queries.pick(random, List.of(1e9, -1e18, 1e300));
            case 1 -> Arrays.setAll(values, i -> 1e12 + values[i] / 64);
            case 2 -> Arrays.setAll(values, i -> values[i] * 1e290);
            case 3 -> Arrays.setAll(values, i -> values[i] * 1e-300);
            default -> {}
        }
        return values;
    }

    private static ObjectNode filters(Random random, Map<String, double[]> archive) {
        ObjectNode query = Queries.json("{}")
                .put("limit", 1 + random.nextInt(8))
                .put("series", Queries.pick(random, List.of("*", "a")));
        switch (random.nextInt(7)) {
            case 0 -> query.put("from", random.nextInt(200));
            case 1 -> query.put("to", 100 + random.nextInt(400));
            case 2 -> query.put("align", 2 + random.nextInt(9));
            case 3 -> query.put("maxValue", archive.get("a")[random.nextInt(99)]);
            default -> {}
        }
        return random.nextBoolean()
                ? query
                : query.put("overlap", Queries.pick(random, List.of("0", "1", "50%", "90%")));
    }

    private static DiscoverySpec spec(DiscoverySpec.Kind kind, ObjectNode query) {
        return DiscoverySpec.read(kind, Queries.JSON.convertValue(query, new TypeReference<Map<String, Object>>() {}));
    }

    /** The series are read through a real index with small chunks. */
    private static <T> T onIndex(Map<String, double[]> archive, IOFunction<Snapshot, T> work) throws IOException {
        try (TestIndex index = new TestIndex(new Profile(Profile.standard().grams(), 100, 8), archive);
                Snapshot snapshot = index.snapshot()) {
            return work.apply(snapshot);
        }
    }

    private static List<SeriesInfo> infos(Snapshot snapshot, Stream<String> names) throws IOException {
        List<SeriesInfo> infos = new ArrayList<>();
        for (String name : names.sorted().toList()) {
            infos.add(snapshot.summary(name).info());
        }
        return infos;
    }

    private static Job job(Random random) {
        return new Job(random.nextBoolean() ? Kernels.fastest() : Kernels.scalar(), 3, Cancellation.NONE, _ -> {});
    }

    @Property(tries = 20, seed = "1")
    void anomaliesDuelTheOracle(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Map<String, double[]> archive =
                Map.of("a", hard(random, 300 + random.nextInt(600)), "b", hard(random, 20 + random.nextInt(200)));
        ObjectNode query = filters(random, archive).put("lengths", 2 + random.nextInt(2));
        int shortest = Queries.pick(random, List.of(2, 5, 16, 30, 75));
        query.putArray("duration").add(shortest).add(shortest + random.nextInt(30));
        if (random.nextBoolean()) {
            query.set(
                    "against",
                    Queries.json(Queries.pick(
                            random,
                            List.of(
                                    "{'series': '*'}",
                                    "{'series': 'b'}",
                                    "{'to': 150}",
                                    "{'series': 'a', 'from': 90}"))));
        }
        DiscoverySpec spec = spec(DiscoverySpec.Kind.ANOMALIES, query);
        List<Anomaly> found = onIndex(archive, snapshot -> {
            AnomalyFinder finder = new AnomalyFinder(snapshot, spec);
            List<SeriesInfo> all = infos(snapshot, archive.keySet().stream());
            for (List<SeriesInfo> together : spec.comparesSeries()
                    ? List.of(all)
                    : all.stream().map(List::of).toList()) {
                finder.search(together, job(random));
            }
            return finder.greatest();
        });
        assertEquals(
                new DiscoveryOracle(archive, query).anomalies(spec.lengths()),
                found.stream().map(DiscoveryOracle.Row::of).toList(),
                query::toString);
    }

    @Property(tries = 20, seed = "2")
    void motifsDuelTheOracle(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Map<String, double[]> archive =
                Map.of("a", hard(random, 300 + random.nextInt(900)), "b", hard(random, 20 + random.nextInt(200)));
        int length = Queries.pick(random, List.of(2, 5, 16, 50, 99));
        ObjectNode query = filters(random, archive)
                .put("duration", length)
                .put("members", 10_000)
                .put("minSimilarity", Queries.pick(random, List.of(-0.5, 0.3, 0.9, 1.0)));
        DiscoverySpec spec = spec(DiscoverySpec.Kind.MOTIFS, query);
        List<List<DiscoveryOracle.Row>> expected = new DiscoveryOracle(archive, query).motifs();
        onIndex(archive, snapshot -> {
            Corpus corpus = new Corpus(
                    snapshot,
                    infos(
                            snapshot,
                            archive.keySet().stream().filter(spec.where().series()::matches)),
                    spec,
                    Cancellation.NONE);
            for (MotifFinder.Plan plan : MotifFinder.Plan.values()) {
                assertEquals(
                        expected,
                        rows(new MotifFinder(corpus, spec, length, plan).find(job(random))),
                        () -> plan + " " + query);
            }
            return corpus;
        });
    }

    private static List<List<DiscoveryOracle.Row>> rows(List<Motif> motifs) {
        return motifs.stream()
                .map(motif -> motif.hits().stream().map(DiscoveryOracle.Row::of).toList())
                .toList();
    }

    /** Too long for the oracle, and long enough for several threads, rectangles and levels of the tree. */
    @net.jqwik.api.Tag("slow")
    @Property(tries = 3, seed = "3")
    void threadsAndPlansAgreeOnLongSeries(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        onIndex(Map.of("a", hard(random, 21_000)), snapshot -> {
            List<SeriesInfo> series = infos(snapshot, Stream.of("a"));
            Job job = new Job(Kernels.fastest(), 2, Cancellation.NONE, _ -> {});
            DiscoverySpec odd = spec(DiscoverySpec.Kind.ANOMALIES, Queries.json("{'duration': 60}"));
            AnomalyFinder alone = new AnomalyFinder(snapshot, odd);
            AnomalyFinder together = new AnomalyFinder(snapshot, odd);
            alone.search(series, job.alone());
            together.search(series, job);
            assertEquals(alone.greatest(), together.greatest());
            DiscoverySpec alike =
                    spec(DiscoverySpec.Kind.MOTIFS, Queries.json("{'duration': 60, 'limit': 2, 'minSimilarity': 0.8}"));
            Corpus corpus = new Corpus(snapshot, series, alike, Cancellation.NONE);
            assertEquals(
                    new MotifFinder(corpus, alike, 60, MotifFinder.Plan.DIAGONALS).find(job),
                    new MotifFinder(corpus, alike, 60, MotifFinder.Plan.AUTO).find(job));
            return corpus;
        });
    }
}
