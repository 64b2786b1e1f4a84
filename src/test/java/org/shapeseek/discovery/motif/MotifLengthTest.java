package org.shapeseek.discovery.motif;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.discovery.compare.Corpus.Range;
import org.shapeseek.engine.Engine;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.MotifResult;
import org.shapeseek.series.Series;

/** The length that is picked for made-up data. The seed is fixed, since the answers are statistical. */
class MotifLengthTest {
    private final Random random = new Random(1);

    private static double[] make(int points, IntToDoubleFunction value) {
        return IntStream.range(0, points).mapToDouble(value).toArray();
    }

    private static double wave(int at, double period) {
        return Math.sin(2 * Math.PI * at / period);
    }

    private double[] walk(int points) {
        double[] walk = make(points, _ -> random.nextGaussian());
        Arrays.parallelPrefix(walk, Double::sum);
        return walk;
    }

    /** The length for so many series of one size, end to end. */
    private static MotifLength pick(double[] values, int series) {
        int size = values.length / series;
        List<Range> ranges = IntStream.range(0, series)
                .mapToObj(i -> new Range(i * size, (i + 1) * size))
                .toList();
        return MotifLength.of(values, ranges, Cancellation.NONE);
    }

    private static void assertPeriod(double expected, double within, MotifLength picked) {
        assertTrue(picked.isPeriod(), "no period, but expected " + expected);
        assertEquals(expected, picked.points(), within);
    }

    @Test
    void findsAPeriodUnderNoiseAndATrendAtAnyMagnitude() {
        for (double period : new double[] {7, 24, 100, 365.25, 1440}) {
            for (double size : new double[] {1e-300, 1, 1e300}) {
                double[] values = make(
                        (int) (30 * period),
                        i -> size * (1e6 + i / period + wave(i, period) + 0.2 * random.nextGaussian()));
                assertPeriod(period, period / 100, pick(values, 1));
            }
        }
    }

    @Test
    void prefersTheDayToTheWeekAndIgnoresOutliers() {
        double[] rides = make(
                10_000,
                i -> (i / 48 % 7 < 5 ? wave(i, 48) + 0.5 * wave(i, 24) : 0.7 * wave(i - 4, 48))
                        + 0.1 * random.nextGaussian());
        rides[1234] = 1e9;
        rides[7000] = -1e18;
        assertPeriod(48, 0, pick(rides, 1));
    }

    @Test
    void prefersUnevenBeatsToAFaintHum() {
        double[] lead = make(100_000, i -> 0.02 * wave(i, 6) + 0.005 * random.nextGaussian());
        for (int at = 0; at + 20 < lead.length; at += (int) random.nextGaussian(300, 35)) {
            for (int i = 0; i < 20; i++) {
                lead[at + i] += wave(i, 20);
            }
        }
        assertPeriod(300, 45, pick(lead, 1));
    }

    @Test
    void poolsSeriesOfDifferentSizes() {
        double[] values =
                make(100 * 150, i -> Math.pow(2, Math.floorDiv(i, 150)) * (wave(i, 24) + 0.5 * random.nextGaussian()));
        assertPeriod(24, 0, pick(values, 100));
    }

    @Test
    void findsNoPeriodInNoiseWalksOrLines() {
        for (int points = 1; points < 30_000; points += 1 + points / 2) {
            double[] walk = walk(points);
            for (double[] values : List.of(
                    walk, make(points, _ -> random.nextGaussian()), make(points, _ -> 3), make(points, i -> 0.1 * i))) {
                assertFalse(pick(values, 1).isPeriod(), points + " points that end in " + values[points - 1]);
            }
            assertFalse(pick(make(4 * points, i -> walk[i % walk.length]), 4).isPeriod(), "copies of " + points);
        }
    }

    @Test
    void aNoteSaysWhatWasPicked(@TempDir Path folder) {
        try (Engine engine = Engine.openOrCreate(folder)) {
            engine.add(Series.of("daily", make(1000, i -> wave(i, 24) + 0.1 * random.nextGaussian())));
            engine.add(Series.of("walk", walk(1000)));
            Map.of(
                            "daily",
                            "repeats about every 24 points",
                            "walk",
                            "no period was found in the data, so motifs have a default length of 64")
                    .forEach((name, note) -> {
                        DiscoverySpec spec = DiscoverySpec.read(DiscoverySpec.Kind.MOTIFS, Map.of("series", name));
                        MotifResult result = engine.motifs(spec, Cancellation.NONE, _ -> {});
                        assertEquals(name.equals("daily") ? 24 : 64, result.duration());
                        assertTrue(
                                result.notes().stream().anyMatch(said -> said.contains(note)),
                                result.notes()::toString);
                    });
        }
    }
}
