package org.shapeseek.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.ingest.Origin;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.testing.Processes;

/** A real process is killed at random moments. All that it acknowledged must be there, and nothing partial. */
@Tag("slow")
class CrashTest {
    private static final int SERIES = 3;

    /** Each version of the data is all the series at one length, which the points' values repeat. */
    enum Job {
        BULK,
        APPEND,
        REINDEX
    }

    /** Repeats one job for ever, and prints each length once it is acknowledged. */
    static final class Victim {
        private Victim() {}

        public static void main(String[] arguments) {
            Path folder = Path.of(arguments[0]);
            try (Engine index = Engine.open(folder)) {
                for (int round = 0,
                                length =
                                        (int) index.series("*", null, 1)
                                                .series()
                                                .getFirst()
                                                .points();
                        ;
                        round++) {
                    System.out.println(length);
                    switch (Job.valueOf(arguments[1])) {
                        case BULK -> load(index, 0, ++length, false);
                        case APPEND ->
                            length = (int) index.append(Series.of("f/a", length, length + 1))
                                    .series()
                                    .points();
                        case REINDEX ->
                            Maintenance.reindex(
                                    folder, Profile.NAMES.get(round % 3), LockOptions.USUAL, ProgressListener.NONE);
                    }
                }
            }
        }
    }

    private static void load(Engine index, int from, int to, boolean append) {
        String csv = IntStream.range(from, to)
                .mapToObj(i -> i + "," + i + "," + i + "\n")
                .collect(Collectors.joining("", "a,b,c\n", ""));
        index.index(
                List.of(new Origin.Stream("f", new ByteArrayInputStream(csv.getBytes(UTF_8)))),
                ReadOptions.parse(Map.of("value", List.of("a,b,c"))),
                append,
                ProgressListener.NONE);
    }

    @Test
    void aFeedLosesAndDoublesNothing(@TempDir Path folder) throws Exception {
        assertTrue(FeedKills.run(folder, 4, new Random(1)).withLog() > 0);
    }

    @ParameterizedTest
    @EnumSource
    void survives(Job job, @TempDir Path folder) throws Exception {
        Random random = new Random(job.name().hashCode());
        try (Engine index = Engine.openOrCreate(folder)) {
            load(index, 0, 15_000, false);
        }
        for (int kill = 0; kill < 3; kill++) {
            Process victim = Processes.java(Victim.class, folder, job)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            BufferedReader out = victim.inputReader(UTF_8);
            out.readLine();
            String last = out.readLine();
            Thread.sleep(random.nextInt(400));
            assertTrue(victim.toHandle().destroyForcibly() && victim.waitFor() != 1);
            long acknowledged = Long.parseLong(
                    Stream.concat(Stream.of(last), out.lines()).toList().getLast());
            assertTrue(Maintenance.check(folder).isSound());
            try (Engine index = Engine.open(folder)) {
                List<SeriesInfo> all = index.series("*", null, 9).series();
                long length = all.getFirst().points();
                assertEquals(SERIES, all.size());
                assertTrue(
                        length == acknowledged || length == acknowledged + (job == Job.APPEND ? 2 : 1),
                        length + " after " + acknowledged);
                assertEquals(job == Job.APPEND ? 15_000 : length, all.getLast().points());
                assertEquals(
                        LongStream.range(0, length).mapToObj(i -> (double) i).toList(),
                        index.points("f/a", 0, 100_000).values());
            }
        }
    }
}
