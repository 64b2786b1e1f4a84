package org.shapeseek.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shapeseek.engine.Engine;
import org.shapeseek.match.PatternStretcher;
import org.shapeseek.match.ZNormalization;
import org.shapeseek.query.Channel;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Query;
import org.shapeseek.series.Series;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.TempFolder;
import org.shapeseek.text.Decimals;

/** Channels that share their times are filtered in bulk. That must find what trying every window by its time finds. */
class AlignedChannelsDuelTest {
    private static final int POINTS = 1500;

    /** A series, whose times are whole numbers. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Track(double[] values, int[] times) {
        double[] during(int from, int to) {
            return Arrays.copyOfRange(values, countBefore(from), countBefore(to + 1));
        }

        private int countBefore(int time) {
            int low = 0;
            for (int high = times.length; low < high; ) {
                int middle = (low + high) / 2;
                if (times[middle] < time) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }
    }

    /** What a channel must do. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Wish(
            double[] pattern, double weight, double least, double minValue, Map<Integer, double[]> byLength) {
        double[] stretched(int length) {
            return byLength.computeIfAbsent(length, _ -> PatternStretcher.stretch(pattern, length));
        }
    }

    private record Found(long start, double distance) {}

    @Property(tries = 12, seed = "1")
    void bulkFiltersDuelThePlainWay(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int chunkLength = Queries.pick(random, List.of(100, 256, 700));
        int[] times = times(random, chunkLength);
        List<Track> tracks = IntStream.range(0, 2 + random.nextInt(3))
                .mapToObj(i -> track(random, times, i > 0))
                .toList();
        try (TempFolder folder = TempFolder.create();
                Engine index = Engine.openOrCreate(
                        folder.path().resolve("index"),
                        Files.writeString(
                                        folder.path().resolve("profile"),
                                        "maxPatternLength=48\nchunkLength=" + chunkLength)
                                .toString())) {
            for (int i = 0; i < tracks.size(); i++) {
                index.add(Series.of("s" + i, tracks.get(i).values)
                        .withTimes(Arrays.stream(tracks.get(i).times)
                                .mapToObj(time -> Time.of((double) time))
                                .toList()));
            }
            for (int length : List.of(3, 24, 48, 90)) {
                duel(random, index, tracks, length);
            }
        }
    }

    /** Some repeat, most often at the edges of chunks and of their overlaps. */
    private static int[] times(Random random, int chunkLength) {
        int[] times = new int[POINTS];
        boolean repeats = random.nextBoolean();
        for (int i = 1; i < POINTS; i++) {
            int odds = i % chunkLength == 0 || i % chunkLength == 47 ? 4 : 1500;
            times[i] = times[i - 1] + (repeats && random.nextInt(odds) == 0 ? 0 : 2);
        }
        return times;
    }

    /** A walk or noise, perhaps with flat stretches, at a huge level or size, with earlier points, or with one time moved. */
    private static Track track(Random random, int[] shared, boolean differs) {
        int earlier = differs && random.nextInt(4) == 0 ? 37 : 0;
        int[] times = IntStream.concat(IntStream.range(-earlier, 0), Arrays.stream(shared))
                .toArray();
        if (differs && random.nextInt(4) == 0) {
            times[random.nextInt(times.length)]++;
            Arrays.sort(times);
        }
        double level = Queries.pick(random, List.of(0.0, 0.0, 1e12));
        double size = Queries.pick(random, List.of(1.0, 1.0, 0.01, Math.PI, 1e30));
        boolean flats = random.nextInt(3) == 0;
        boolean noise = random.nextInt(4) == 0;
        double[] values = new double[times.length];
        long walk = 0;
        for (int i = 0; i < values.length; i++) {
            walk = flats && i % 400 < 120 ? walk : (noise ? 0 : walk) + random.nextInt(21) - 10;
            values[i] = level + size * walk;
        }
        return new Track(values, times);
    }

    private static void duel(Random random, Engine index, List<Track> tracks, int length) {
        double[] pattern = sketch(random, length);
        int limit = 1 + random.nextInt(8);
        int spacing = Queries.pick(random, List.of(1, length));
        Query.Builder query = Query.builder()
                .mode(Mode.CORRELATION)
                .series("s0")
                .pattern(pattern)
                .limit(limit)
                .spacing(spacing);
        List<Wish> wishes = new ArrayList<>();
        for (int i = 1; i < tracks.size(); i++) {
            double[] values = tracks.get(i).values;
            Wish wish = new Wish(
                    sketch(random, 5),
                    Queries.pick(random, List.of(0.0, 0.5, 1.0, 1.0, 4.0)),
                    Queries.pick(random, List.of(-1.0, -1.0, -0.25, 0.5)),
                    random.nextInt(4) == 0 ? values[random.nextInt(values.length)] : -1e300,
                    new HashMap<>());
            wishes.add(wish);
            query.with(Channel.of("s" + i)
                    .pattern(wish.pattern)
                    .weight(wish.weight)
                    .minSimilarity(wish.least)
                    .minValue(wish.minValue));
        }
        List<Found> expected = new ArrayList<>();
        IntStream.rangeClosed(0, POINTS - length)
                .mapToObj(start -> new Found(start, distance(tracks, wishes, pattern, start)))
                .filter(found -> found.distance >= 0)
                .sorted(Comparator.comparingDouble(Found::distance))
                .forEachOrdered(found -> {
                    if (expected.size() < limit
                            && expected.stream().allMatch(other -> Math.abs(other.start - found.start) >= spacing)) {
                        expected.add(found);
                    }
                });
        assertEquals(
                expected,
                index.search(query.build()).hits().stream()
                        .map(hit -> new Found(hit.start(), hit.distance()))
                        .toList());
    }

    private static double[] sketch(Random random, int length) {
        double[] steps = random.doubles(length, -1, 1).toArray();
        Arrays.parallelPrefix(steps, Double::sum);
        return steps;
    }

    /** A window's distance over all channels, or -1. */
    private static double distance(List<Track> tracks, List<Wish> wishes, double[] pattern, int start) {
        Track lead = tracks.getFirst();
        int from = lead.times[start];
        double sum = distance(pattern, Arrays.copyOfRange(lead.values, start, start + pattern.length));
        double weights = 1;
        for (int i = 0; i < wishes.size(); i++) {
            Wish wish = wishes.get(i);
            Track track = tracks.get(i + 1);
            double[] stretch = track.during(from, lead.times[start + pattern.length - 1]);
            if (stretch.length < 2 || 2 * stretch.length < pattern.length) {
                return -1;
            }
            double[] before =
                    track.during(from, from).length > 0 ? new double[0] : track.during(Integer.MIN_VALUE, from);
            double distance = distance(wish.stretched(stretch.length), stretch);
            if (distance > 1 - wish.least
                    || Arrays.stream(stretch).anyMatch(value -> value < wish.minValue)
                    || (before.length > 0 && before[before.length - 1] < wish.minValue)) {
                return -1;
            }
            sum += wish.weight * distance;
            weights += wish.weight;
        }
        return Decimals.toNinePlaces(sum / weights);
    }

    private static double distance(double[] pattern, double[] window) {
        return ZNormalization.distance(ZNormalization.of(pattern), ZNormalization.of(window));
    }
}
