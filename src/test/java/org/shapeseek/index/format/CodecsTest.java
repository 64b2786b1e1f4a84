package org.shapeseek.index.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.series.Points;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesPage;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shape;
import org.shapeseek.testing.TempFolder;

/** What goes into an index comes back bit for bit. */
class CodecsTest {
    @Property(tries = 500, seed = "1")
    void anyLongsComeBack(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        long[] values = new long[1 + random.nextInt(400)];
        int shift = random.nextInt(64);
        long unit = Queries.pick(random, List.of(0L, 1L, 7L, Time.DAY));
        Arrays.setAll(values, i -> (i > 0 ? values[i - 1] : random.nextLong()) + unit * (random.nextLong() >> shift));
        ByteBuffersDataOutput out = new ByteBuffersDataOutput();
        LongCodec.write(values, values.length, out);
        int from = random.nextInt(values.length);
        long[] read = new long[values.length];
        LongCodec.read(new ByteArrayDataInput(out.toArrayCopy()), values.length, from, values.length, read);
        assertArrayEquals(
                Arrays.copyOfRange(values, from, values.length), Arrays.copyOfRange(read, from, values.length));
    }

    @Property(tries = 60, seed = "2")
    void anySeriesComesBack(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int length = Queries.pick(random, List.of(1, 4095, 4096, 4097, 4607, 4608, 8192, 1 + random.nextInt(9000)));
        double[] values = random.nextInt(4) == 0
                ? random.longs()
                        .mapToDouble(Double::longBitsToDouble)
                        .filter(Double::isFinite)
                        .limit(length)
                        .toArray()
                : Shape.any(random).make(random, length);
        TimeKind kind = Queries.pick(random, List.of(TimeKind.values()));
        double unit = Queries.pick(random, List.of(1.0, 0.001, Math.PI));
        List<Time> times = random.longs(length, -99_999, 99_999)
                .sorted()
                .mapToObj(at -> kind == TimeKind.NUMBER
                        ? Time.of(at * unit)
                        : new Time(kind, at * (kind == TimeKind.DATE ? Time.DAY : 1_234_567)))
                .toList();
        try (TempFolder folder = TempFolder.create();
                Shapeseek index = Shapeseek.openOrCreate(folder.path())) {
            index.add(Series.of("s", values).withTimes(times).withLabels(Map.of("k", "v")));
            int start = random.nextInt(length);
            List<Double> expected = Arrays.stream(values, start, length)
                    .mapToObj(value -> value + 0.0)
                    .toList();
            assertEquals(
                    new Points("s", start, times.subList(start, length), expected), index.points("s", start, 100_000));
            SeriesInfo info = new SeriesInfo("s", length, times.getFirst(), times.getLast(), Map.of("k", "v"));
            assertEquals(new SeriesPage(List.of(info), 1), index.series("*", null, 10));
        }
    }

    @Property(tries = 300, seed = "9")
    void anExtendedTableKeepsValuesAndTheirOrder(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Shape shape = Queries.pick(random, List.of(Shape.values()));
        double[] all = shape.make(random, 2 + random.nextInt(200));
        int stored = 1 + random.nextInt(all.length - 1);
        all[all.length - 1] =
                List.of(all[all.length - 1], all[0], Math.PI, -400.0, 1e300).get(random.nextInt(5));
        Arrays.setAll(all, i -> all[i] + 0.0);
        ValueTable table = new ValueTable(all.length);
        short[] codes = new short[all.length];
        table.encode(all, stored, codes);
        table.extend(codes, stored, Arrays.copyOfRange(all, stored, all.length), all.length - stored);
        double[] decoded = new double[all.length];
        table.decode(codes, 0, all.length, decoded);
        assertArrayEquals(all, decoded);
        for (int i = 0; i < all.length; i++) {
            int other = random.nextInt(all.length);
            assertEquals(Double.compare(all[i], all[other]), Integer.signum(codes[i] - codes[other]));
            assertTrue(codes[i] >= 0 && codes[i] <= PointBlock.MAX_CODE);
        }
    }
}
