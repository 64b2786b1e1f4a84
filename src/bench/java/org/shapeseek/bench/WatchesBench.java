package org.shapeseek.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.engine.Backend;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.FolderBackend;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.write.IndexFolder;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.query.Hit;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.text.Text;
import org.shapeseek.watch.Alert;
import org.shapeseek.watch.WatchEvaluator;
import org.shapeseek.watch.Watches;

/** A hundred mixed watches over a thousand series, each of which gets a point a second. It runs in a JVM with a 256 MB heap. */
final class WatchesBench {
    private static final int SERIES = 1000;
    private static final int SECONDS = 15;
    private static final int BATCHES_A_SECOND = 10;

    private WatchesBench() {}

    static void run() throws IOException, InterruptedException {
        new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "--add-modules=jdk.incubator.vector",
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        WatchesBench.class.getName())
                .inheritIO()
                .start()
                .waitFor();
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Report.table(
                "100 watches, 1,000 series, 1,000 points a second",
                "history",
                "start, s",
                "alerts",
                "median delay, ms",
                "longest delay, ms",
                "longest lag, s",
                "share of a core, %",
                "when idle, %",
                "heap, MB");
        for (int history : new int[] {4000, 20_000}) {
            Path folder = Files.createTempDirectory("watches");
            try (FolderBackend backend = new FolderBackend(
                    IndexFolder.open(folder, Profile::standard), Kernels.scalar(), LockOptions.USUAL)) {
                measure(backend, history);
            } finally {
                IOUtils.rm(folder);
            }
        }
    }

    private static Map<String, Object> query(int number, Random random) {
        double[] walk = random.doubles(10 + random.nextInt(31), -1, 1).toArray();
        Arrays.parallelPrefix(walk, Double::sum);
        return switch (number % 10) {
            case 0 -> Map.of("pattern", Arrays.copyOf(walk, 9), "mode", "exact");
            case 1 -> Map.of("contour", "U" + (7 + number / 10) + "D3");
            case 2 -> Map.of("pattern", walk, "mode", "nearest", "minSimilarity", 0.97);
            case 3 ->
                Map.of(
                        "pattern",
                        new double[] {0, 4, 2, 6, 2, 4, 0},
                        "mode",
                        "correlation",
                        "minSimilarity",
                        0.97,
                        "swing",
                        2 + number / 10);
            case 4 -> Map.of("pattern", walk, "mode", "correlation", "minSimilarity", 0.97, "every", 2 + number % 3);
            case 5 ->
                Map.of("pattern", walk, "mode", "correlation", "minSimilarity", 0.98, "duration", List.of(20, 60));
            case 6 ->
                Map.of(
                        "pattern",
                        walk,
                        "mode",
                        "correlation",
                        "minSimilarity",
                        0.95,
                        "with",
                        List.of(Map.of("channel", "s0", "pattern", walk, "minSimilarity", 0.5)));
            default -> Map.of("pattern", walk, "mode", "correlation", "minSimilarity", 0.97);
        };
    }

    private static SeriesSource walkOn(double[] levels, int series, int points, Random random) {
        double[] values = new double[points];
        for (int i = 0; i < points; i++) {
            levels[series] += random.nextGaussian();
            values[i] = Math.rint(100 * levels[series]) / 100;
        }
        return SeriesSource.of(Series.of("s" + series, values));
    }

    private static void measure(Backend backend, int history) throws IOException, InterruptedException {
        Random random = new Random(1);
        double[] levels = new double[SERIES];
        try (Backend.Load load = backend.load()) {
            for (int series = 0; series < SERIES; series++) {
                load.changes().replace(walkOn(levels, series, history, random), _ -> {});
            }
            load.commit(ProgressListener.NONE);
        }
        Watches watches = new Engine(backend).watches();
        Random patterns = new Random(2);
        IntStream.range(0, 100).forEach(number -> watches.put("w" + number, query(number, patterns), List.of()));
        long began = System.nanoTime();
        try (WatchEvaluator evaluator = WatchEvaluator.start(watches)) {
            do {
                Thread.sleep(100);
            } while (!evaluator.isLeader() || evaluatorNanos() < 200_000_000 || lag(evaluator) > 0);
            double start = (System.nanoTime() - began) / 1e9;
            long[] sentAt = new long[SECONDS * BATCHES_A_SECOND];
            List<Double> delays = new ArrayList<>();
            double longestLag = 0;
            long used = evaluatorNanos();
            began = System.nanoTime();
            // Alerts are looked for between batches, and for two seconds after the last.
            for (int batch = 0; System.nanoTime() - began < (SECONDS + 2) * 1e9; ) {
                if (batch < sentAt.length && System.nanoTime() - began >= batch * 1e9 / BATCHES_A_SECOND) {
                    sentAt[batch] = System.nanoTime();
                    send(backend, batch++ % BATCHES_A_SECOND, levels, random);
                    longestLag = Math.max(longestLag, lag(evaluator));
                }
                watches.awaitAlert(delays.size(), Duration.ofMillis(10), Cancellation.NONE);
                for (Alert alert : watches.alerts(delays.size(), null, Integer.MAX_VALUE)) {
                    delays.add((System.nanoTime() - sentAt[batchOf(alert, history)]) / 1e6);
                }
            }
            double share = (evaluatorNanos() - used) / (SECONDS * 1e7);
            used = evaluatorNanos();
            Thread.sleep(2000);
            double idle = (evaluatorNanos() - used) / 2e7;
            System.gc();
            evaluator.status().stream()
                    .map(WatchEvaluator.Status::error)
                    .filter(Objects::nonNull)
                    .distinct()
                    .forEach(System.out::println);
            Report.row(
                    Text.grouped(history),
                    start,
                    delays.size(),
                    Report.median(delays.stream().mapToDouble(delay -> delay)),
                    Report.quantile(delays.stream().mapToDouble(delay -> delay), 1),
                    longestLag,
                    share,
                    idle,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20);
        }
    }

    private static void send(Backend backend, int part, double[] levels, Random random) throws IOException {
        List<SeriesSource> points = IntStream.iterate(
                        part, series -> series < SERIES, series -> series + BATCHES_A_SECOND)
                .mapToObj(series -> walkOn(levels, series, 1, random))
                .toList();
        backend.change(points.stream().map(SeriesSource::name).collect(Collectors.toSet()), changes -> {
            for (SeriesSource point : points) {
                changes.append(point, _ -> {});
            }
            return points;
        });
    }

    /** The batch with the point that made an alert count. With {@code every}, that is the first of the next step. */
    private static int batchOf(Alert alert, int history) {
        Hit hit = alert.hit();
        int number = Integer.parseInt(alert.watch().substring(1));
        int row = (int) (hit.confirmed() == null ? hit.to() : hit.confirmed().time()).toNumber()
                + (number % 10 == 4 ? 2 + number % 3 : 0);
        return (row - history) * BATCHES_A_SECOND
                + Integer.parseInt(hit.series().substring(1)) % BATCHES_A_SECOND;
    }

    private static double lag(WatchEvaluator evaluator) {
        return evaluator.status().stream()
                .mapToDouble(WatchEvaluator.Status::lagSeconds)
                .max()
                .orElseThrow();
    }

    private static long evaluatorNanos() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("watches"))
                .mapToLong(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.threadId()))
                .sum();
    }
}
