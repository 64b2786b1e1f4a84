package org.shapeseek.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.shapeseek.index.format.LogPosition;
import org.shapeseek.series.PointCursor;
import org.shapeseek.series.Series;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.testing.Processes;

/** Kills a process that takes batches and single appends, and checks the index after each kill. */
public final class FeedKills {
    private static final int BATCH_SERIES = 16;
    private static final List<String> SINGLES = List.of("single/a", "single/b");
    private static final int KILLS_PER_INDEX = 10;

    /**
     * What the kills met.
     *
     * @param inCommit the kills that left chunks which no commit names
     * @param withLog the kills that left fresh points
     */
    public record Tally(int kills, long changes, int inCommit, int withLog) {}

    private FeedKills() {}

    /** Each value tells its place, and the points have no times. So a point that is lost or doubled shows. */
    private static Series points(String name, long from, long to) {
        return Series.of(
                name,
                LongStream.range(from, to).mapToDouble(at -> valueAt(name, at)).toArray());
    }

    private static double valueAt(String name, long at) {
        return (at * 7919 + name.hashCode()) % 100_003;
    }

    private static List<String> seriesOf(String writer) {
        return SINGLES.contains(writer)
                ? List.of(writer)
                : IntStream.range(0, BATCH_SERIES)
                        .mapToObj(i -> writer + "/" + i)
                        .toList();
    }

    private static List<String> writers() {
        return Stream.concat(Stream.of("batch"), SINGLES.stream()).toList();
    }

    /** Before each append, a writer prints its name, the length that has been acknowledged, and the length that it asks for. */
    static final class Victim {
        private Victim() {}

        public static void main(String[] arguments) {
            Engine index = Engine.open(Path.of(arguments[0]));
            Thread.setDefaultUncaughtExceptionHandler((_, failure) -> {
                System.err.println(failure);
                Runtime.getRuntime().halt(1);
            });
            writers()
                    .forEach(writer ->
                            Thread.ofPlatform().start(() -> feed(index, writer, Integer.parseInt(arguments[1]))));
        }

        private static void feed(Engine index, String writer, int mostPoints) {
            List<String> names = seriesOf(writer);
            for (long length = index.series(names.getFirst(), null, 1)
                            .series()
                            .getFirst()
                            .points();
                    ; ) {
                long from = length;
                long to = from + 1 + ThreadLocalRandom.current().nextInt(mostPoints);
                System.out.println(writer + " " + from + " " + to);
                List<Series> change =
                        names.stream().map(name -> points(name, from, to)).toList();
                length = (change.size() == 1
                                ? index.append(change.getFirst())
                                : index.appendAll(change).getFirst())
                        .series()
                        .points();
                assertEquals(to, length);
            }
        }
    }

    /** It throws if an acknowledged point is lost or doubled, a batch is partial, or the index is not sound. */
    public static Tally run(Path parent, int kills, Random random) throws IOException, InterruptedException {
        Map<String, long[]> allowed = new HashMap<>();
        long changes = 0;
        int inCommit = 0;
        int withLog = 0;
        for (int kill = 0; kill < kills; kill++) {
            Path folder = parent.resolve("index-" + kill / KILLS_PER_INDEX);
            if (kill % KILLS_PER_INDEX == 0) {
                create(folder, allowed);
            }
            // Large appends spend most of their time in folds, and small ones in the log.
            changes += feedAndKill(folder, kill % 2 == 0 ? 600 : 10, random, allowed);
            try (Directory directory = FSDirectory.open(folder)) {
                Collection<String> named =
                        SegmentInfos.readLatestCommit(directory).files(true);
                inCommit +=
                        Stream.of(directory.listAll()).anyMatch(file -> file.startsWith("_") && !named.contains(file))
                                ? 1
                                : 0;
                withLog += Stream.of(directory.listAll()).anyMatch(LogPosition::isLog) ? 1 : 0;
            }
            verify(folder, allowed);
        }
        return new Tally(kills, changes, inCommit, withLog);
    }

    private static void create(Path folder, Map<String, long[]> allowed) {
        try (Engine index = Engine.openOrCreate(folder)) {
            for (String writer : writers()) {
                index.appendAll(seriesOf(writer).stream()
                        .map(name -> points(name, 0, 100))
                        .toList());
                allowed.put(writer, new long[] {100, 100});
            }
        }
    }

    /** Returns how many appends were acknowledged, and notes the two lengths that each writer's series may now have. */
    private static int feedAndKill(Path folder, int mostPoints, Random random, Map<String, long[]> allowed)
            throws IOException, InterruptedException {
        Process victim = Processes.java(Victim.class, folder, mostPoints)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        BufferedReader out = victim.inputReader(UTF_8);
        List<String> lines = new ArrayList<>();
        try {
            while (lines.size() <= writers().size()) {
                lines.add(requireNonNull(out.readLine(), "the writer failed"));
            }
            Thread.sleep(random.nextInt(250));
            assertTrue(victim.isAlive());
        } finally {
            victim.toHandle().destroyForcibly();
        }
        assertNotEquals(1, victim.waitFor());
        lines.addAll(out.readAllLines());
        for (String line : lines) {
            String[] words = line.split(" ", -1);
            allowed.put(words[0], new long[] {Long.parseLong(words[1]), Long.parseLong(words[2])});
        }
        return lines.size() - writers().size();
    }

    private static void verify(Path folder, Map<String, long[]> allowed) {
        assertTrue(Maintenance.check(folder).isSound());
        try (Engine index = Engine.open(folder)) {
            for (String writer : writers()) {
                long length = index.series(seriesOf(writer).getFirst(), null, 1)
                        .series()
                        .getFirst()
                        .points();
                long[] either = allowed.get(writer);
                assertTrue(
                        length == either[0] || length == either[1],
                        writer + " has " + length + " of " + Arrays.toString(either));
                allowed.put(writer, new long[] {length, length});
                for (String name : seriesOf(writer)) {
                    index.forEach(name, (info, source) -> {
                        assertEquals(length, info.points(), name);
                        long at = 0;
                        for (PointCursor point = new PointCursor(source.points().open());
                                point.hasPoint();
                                point.advance(), at++) {
                            assertEquals(valueAt(name, at), point.value(), name);
                            assertEquals(TimeKeys.keyOf((double) at), point.time(), name);
                        }
                        assertEquals(length, at, name);
                    });
                }
            }
            assertEquals(BATCH_SERIES + SINGLES.size(), index.stats().size().series());
        }
    }
}
