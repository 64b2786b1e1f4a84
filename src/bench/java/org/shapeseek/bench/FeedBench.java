package org.shapeseek.bench;

import com.fasterxml.jackson.databind.JsonNode;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.cluster.ClusterBackend;
import org.shapeseek.cluster.LocalCluster;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.FeedKills;
import org.shapeseek.engine.Maintenance;
import org.shapeseek.http.Server;
import org.shapeseek.http.Settings;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.TempFolder;
import org.shapeseek.text.Text;

/** A server that takes a feed: its pace, what it writes, and its searches meanwhile. */
final class FeedBench {
    private static final Path FOLDER = Product.WORK.resolve("feed");
    private static final int CLIENTS = 40;
    private static final int PACED = 20_000;
    private static final List<String> SEARCHES = List.of("correlation 128", "double-bottom", "exact 12");

    private interface Sender {
        void send(Feed feed, URI server) throws IOException, InterruptedException;
    }

    private FeedBench() {}

    static void run(Duration time, Pattern rows) throws Exception {
        if (rows.matcher("points").find()) {
            points(time);
        }
        if (rows.matcher("searches").find()) {
            searches(time);
        }
    }

    private static void points(Duration time) throws Exception {
        Report.table(
                title(time),
                "feed",
                "points/s",
                "processor µs/point",
                "bytes written/point",
                "peak MB",
                "MB at rest",
                "most times the size at rest");
        measure(
                "batches of one point for each series",
                (feed, server) -> feed.sendBatches(server, time, Double.POSITIVE_INFINITY));
        measure(CLIENTS + " clients with single points", (feed, server) -> feed.sendSingles(server, time, CLIENTS));
    }

    private static String title(Duration time) {
        return "Feeding " + Text.grouped(Feed.SERIES) + " series of " + Text.grouped(Feed.FIRST_POINTS) + " points for "
                + time.toSeconds() + " s";
    }

    private static Feed newIndex() throws IOException {
        IOUtils.rm(FOLDER);
        Feed feed = new Feed();
        try (Engine index = Engine.openOrCreate(FOLDER)) {
            feed.load(index);
        }
        rest();
        return feed;
    }

    /** Leaves the index as a bulk load of the same data would. */
    private static void rest() {
        Maintenance.reindex(FOLDER, null, LockOptions.USUAL, ProgressListener.NONE);
    }

    private static long size() {
        return Arrays.stream(FOLDER.toFile().listFiles())
                .mapToLong(File::length)
                .sum();
    }

    private static FutureTask<Void> start(Sender sender, Feed feed, URI server) {
        FutureTask<Void> sending = new FutureTask<>(() -> {
            sender.send(feed, server);
            return null;
        });
        Thread.ofPlatform().daemon().start(sending);
        return sending;
    }

    /** The data grows, so the size at each moment is held against that of as many points at rest. */
    private static void measure(String label, Sender sender) throws Exception {
        Feed feed = newIndex();
        long peak = 0;
        double peakPerPoint = 0;
        double seconds;
        double processor;
        double written;
        try (Product.Served served = new Product.Served(FOLDER)) {
            written = -served.bytesWritten();
            processor = -served.processorTime().toNanos();
            long started = System.nanoTime();
            FutureTask<Void> sending = start(sender, feed, served.uri);
            for (; !sending.isDone(); Thread.sleep(20)) {
                long size = size();
                peak = Math.max(peak, size);
                peakPerPoint = Math.max(peakPerPoint, (double) size / feed.points());
            }
            sending.get();
            seconds = (System.nanoTime() - started) / 1e9;
            written += served.bytesWritten();
            processor += served.processorTime().toNanos();
        }
        rest();
        try (Engine index = Engine.open(FOLDER)) {
            requireAll(feed, index);
        }
        long sent = feed.sent.get();
        Report.row(
                label,
                sent / seconds,
                processor / 1e3 / sent,
                written / sent,
                peak / 1e6,
                size() / 1e6,
                peakPerPoint * feed.points() / size());
    }

    private static void requireAll(Feed feed, Engine index) {
        if (index.stats().size().points() != feed.points()) {
            throw new IllegalStateException("sent " + feed.points() + " points, and the index has "
                    + index.stats().size());
        }
    }

    /** The feed's searches see half of its points on average, so they are held against the mean of before and after. */
    private static void searches(Duration time) throws Exception {
        Feed feed = newIndex();
        try (Product.Served served = new Product.Served(FOLDER);
                Connection server = new Connection(served.uri)) {
            searchFor(server, time.dividedBy(2));
            double[] before = searchFor(server, time.dividedBy(4));
            long started = System.nanoTime();
            FutureTask<Void> sending = start((own, uri) -> own.sendBatches(uri, time, PACED), feed, served.uri);
            double[] during = searchFor(server, time);
            sending.get();
            double pace = feed.sent.get() * 1e9 / (System.nanoTime() - started);
            rest();
            double[] after = searchFor(server, time.dividedBy(4));
            Report.table(
                    "Searches during a feed of " + Report.figure(pace) + " points a second, median ms",
                    "search",
                    "at rest before",
                    "during",
                    "at rest after",
                    "times at rest");
            for (int i = 0; i < SEARCHES.size(); i++) {
                Report.row(SEARCHES.get(i), before[i], during[i], after[i], 2 * during[i] / (before[i] + after[i]));
            }
        }
    }

    /** The searches take turns, each time with a new pattern. */
    private static double[] searchFor(Connection server, Duration time) throws IOException {
        Random random = new Random(2);
        List<DoubleList> millis =
                SEARCHES.stream().<DoubleList>map(_ -> new DoubleArrayList()).toList();
        for (long end = System.nanoTime() + time.toNanos(); System.nanoTime() < end; ) {
            List<String> queries = List.of(
                    "{'mode': 'correlation', 'pattern': " + walk(random, 128) + "}",
                    "{'shape': 'double-bottom'}",
                    "{'mode': 'exact', 'pattern': " + walk(random, 12) + "}");
            for (int i = 0; i < queries.size(); i++) {
                JsonNode query = Queries.json(queries.get(i));
                long started = System.nanoTime();
                server.search(query);
                millis.get(i).add((System.nanoTime() - started) / 1e6);
            }
        }
        return millis.stream()
                .mapToDouble(each -> Report.median(each.doubleStream()))
                .toArray();
    }

    private static String walk(Random random, int length) {
        int[] values = random.ints(length, -20, 21).toArray();
        Arrays.parallelPrefix(values, Integer::sum);
        return Arrays.toString(values);
    }

    static void onCluster(Duration time) throws IOException, InterruptedException {
        Feed feed = new Feed();
        try (LocalCluster nodes = new LocalCluster();
                Engine index = ClusterBackend.open(nodes.newIndex(), true, null);
                Server server = new Server(index, Settings.local(0))) {
            feed.load(index);
            Report.table(
                    title(time) + " on three nodes of this machine, with three shards and a replica",
                    "feed",
                    "points/s");
            Report.row(
                    "batches of one point for each series",
                    pace((own, uri) -> own.sendBatches(uri, time, Double.POSITIVE_INFINITY), feed, server.uri()));
            Report.row(
                    CLIENTS + " clients with single points",
                    pace((own, uri) -> own.sendSingles(uri, time, CLIENTS), feed, server.uri()));
            requireAll(feed, index);
        }
    }

    private static double pace(Sender sender, Feed feed, URI server) throws IOException, InterruptedException {
        long before = feed.points();
        long started = System.nanoTime();
        sender.send(feed, server);
        return (feed.points() - before) * 1e9 / (System.nanoTime() - started);
    }

    /** It fails at the first kill that loses or doubles a point. */
    static void kills(int count) throws IOException, InterruptedException {
        try (TempFolder folder = TempFolder.create()) {
            FeedKills.Tally tally = FeedKills.run(folder.path(), count, new Random());
            Report.table(
                    "Kills during a feed, none of which lost or doubled a point",
                    "kills",
                    "appends acknowledged",
                    "left unfinished chunks",
                    "left a log");
            Report.row(tally.kills(), tally.changes(), tally.inCommit(), tally.withLog());
        }
    }
}
