package org.shapeseek.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.engine.Engine;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Oracle;
import org.shapeseek.testing.Queries;
import org.shapeseek.text.Decimals;

/** Series to search: as files for the product, and end to end in one array for the scans. */
final class Dataset {
    private static final Path ARCHIVES = Path.of("..", "shared", "data", "archive");
    private static final Map<String, String> REAL =
            Map.of("stocks", "stocks.zip", "ecg", "ecg.zip", "tunes", "melodies.zip");
    private static final int SHORT_SERIES = 100;

    final String name;
    final Path index;
    final int points;
    private double[] values;
    private RealSeries real;
    /** Each series' name, by the offset of its first point. */
    private final NavigableMap<Integer, String> series = new TreeMap<>();

    /** Takes a name such as {@code stocks}, or a kind and millions of points, such as {@code walk-100}. */
    Dataset(String name) {
        this.name = name;
        this.index = Product.WORK.resolve(name + ".index");
        this.points = REAL.containsKey(name) || RealSeries.isNamed(name)
                ? 0
                : 1_000_000 * Integer.parseInt(name.substring(name.indexOf('-') + 1));
    }

    boolean isAvailable() {
        if (RealSeries.isNamed(name)) {
            return new Dataset(RealSeries.archiveOf(name)).isAvailable();
        }
        boolean available = !REAL.containsKey(name) || Files.exists(ARCHIVES.resolve(REAL.get(name)));
        if (!available) {
            System.out.println("\nSkipped " + name + ": " + ARCHIVES + " is not here.");
        }
        return available;
    }

    /** For a dataset that is cut from an archive. */
    RealSeries real() throws IOException, InterruptedException {
        real = real == null ? new RealSeries(name) : real;
        return real;
    }

    /** Whether the values are a small alphabet, which is what {@code parameterized} is for. */
    boolean isMelody() {
        return name.equals("tunes") || name.startsWith("melody");
    }

    /** A synthetic series, in hundredths. */
    static IntSupplier generator(String kind) {
        Random random = new Random(1);
        int[] state = {0};
        return switch (kind) {
            case "walk", "short" -> () -> state[0] += (int) Math.round(100 * random.nextGaussian());
            case "rand" -> () -> 100 * (95 + random.nextInt(11));
            case "period" ->
                () -> 100
                        * Math.max(
                                0,
                                (int) Math.round(100 + 100 * Math.sin(Math.PI * state[0]++ / 5))
                                        + random.nextInt(11)
                                        - 5);
            case "melody" ->
                () -> { // Small steps within an octave.
                    state[0] = Math.abs(state[0] + random.nextInt(7) - 3);
                    state[0] = Math.min(state[0], 22 - state[0]);
                    return 100 * (1 + state[0]);
                };
            default -> throw new IllegalArgumentException("no such data: " + kind);
        };
    }

    /** The text file, which is written on first use: one number a line, or long CSV for many short series. */
    Path file() throws IOException {
        if (REAL.containsKey(name)) {
            return ARCHIVES.resolve(REAL.get(name));
        }
        Path file = Product.WORK.resolve(name + ".csv");
        if (!Files.exists(file)) {
            String kind = name.substring(0, name.indexOf('-'));
            IntSupplier next = generator(kind);
            Path partial = Product.WORK.resolve("partial");
            try (Writer out = Files.newBufferedWriter(partial)) {
                out.write(kind.equals("short") ? "series,time,close\n" : "");
                for (int i = 0; i < points; i++) {
                    out.write(kind.equals("short") ? "s" + i / SHORT_SERIES + "," + i % SHORT_SERIES + "," : "");
                    out.write(Decimals.format(next.getAsInt() / 100.0) + "\n");
                }
            }
            Files.move(partial, file);
        }
        return file;
    }

    /** Indexes the file afresh under a 512 MB heap, and returns the seconds that it took. */
    double reindex() throws IOException, InterruptedException {
        Path file = file();
        IOUtils.rm(index);
        return Product.time("512m", "index", file, "--index", index);
    }

    /** Every series' values, end to end in the order of their names. They are read back from the index. */
    double[] values() throws IOException, InterruptedException {
        if (values == null) {
            if (!Files.exists(index) && RealSeries.isNamed(name)) {
                try (Engine engine = Engine.openOrCreate(index)) {
                    engine.add(Series.of(name, real().searched));
                }
            } else if (!Files.exists(index)) {
                reindex();
            }
            DoubleArrayList all = new DoubleArrayList(points);
            try (Engine stored = Engine.open(index)) {
                stored.forEach("*", (info, source) -> {
                    int size = (int) info.points();
                    double[] one = new double[size];
                    source.points().open().fill(new long[size], one, 0, size);
                    series.put(all.size(), info.name());
                    all.addElements(all.size(), one);
                });
            }
            all.trim();
            values = all.elements();
        }
        return values;
    }

    /** Frees the values. */
    void forget() {
        values = null;
        real = null;
        series.clear();
    }

    /** The window at an offset of {@link #values}, or null if it spans two series. */
    Oracle.Found window(int start, int length, int distance) {
        Map.Entry<Integer, String> owner = series.floorEntry(start + length - 1);
        return owner.getKey() > start ? null : new Oracle.Found(owner.getValue(), start - owner.getKey(), distance);
    }

    /** A random window. */
    double[] cut(Random random, int length) {
        while (true) {
            int start = random.nextInt(values.length - length);
            if (window(start, length, 0) != null) {
                return Arrays.copyOfRange(values, start, start + length);
            }
        }
    }

    /** A query with a fresh pattern. */
    ObjectNode query(Random random, int length, ObjectNode fields) {
        return fields.deepCopy().set("pattern", Queries.JSON.valueToTree(cut(random, length)));
    }
}
