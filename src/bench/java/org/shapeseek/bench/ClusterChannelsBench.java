package org.shapeseek.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.shapeseek.cluster.ClusterBackend;
import org.shapeseek.cluster.LocalCluster;
import org.shapeseek.cluster.Routing;
import org.shapeseek.engine.Engine;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.query.Query;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.TempFolder;

/** Searches with channels in a local index, and on a local cluster with each routing. */
final class ClusterChannelsBench {
    private static final int FOLDERS = 6;
    private static final int POINTS = 100_000;
    private static final int WARM_UP = 5;
    private static final int RUNS = 7;
    private static final String LIKE =
            "'like': {'series': 'f0/x', 'start': 5000, 'length': 128}, 'mode': 'correlation'";

    private ClusterChannelsBench() {}

    static void run() throws IOException {
        try (LocalCluster nodes = new LocalCluster();
                TempFolder folder = TempFolder.create();
                Engine local = Engine.openOrCreate(folder.path());
                Engine byName = ClusterBackend.open(nodes.newIndex(), true, null);
                Engine byFolder = ClusterBackend.open(nodes.newIndex().routedBy(Routing.FOLDER), true, null)) {
            Random random = new Random(1);
            for (int i = 0; i < 3 * FOLDERS; i++) {
                double[] walk = random.ints(POINTS, -9, 10).asDoubleStream().toArray();
                Arrays.parallelPrefix(walk, Double::sum);
                local.add(Series.of("f" + i / 3 + "/" + "xyz".charAt(i % 3), walk));
            }
            byName.copy(local, ProgressListener.NONE);
            byFolder.copy(local, ProgressListener.NONE);
            Report.table(
                    "6 folders of 3 walks of 100,000 points on three shards, median ms",
                    "",
                    "local",
                    "by name",
                    "by folder");
            row("correlation, m = 128, one series", LIKE, local, byName, byFolder);
            row("the same over three channels", LIKE + ", 'with': ['y', 'z']", local, byName, byFolder);
            row(
                    "a contour, with a bound on one channel",
                    "'contour': 'UUUDDDUUU', 'with': [{'channel': 'y', 'minValue': 0}]",
                    local,
                    byName,
                    byFolder);
        }
    }

    /** The indexes take turns, so that other work on the machine slows them alike. */
    private static void row(String label, String fields, Engine... indexes) {
        Query query = Queries.query(Queries.json("{'series': '*/x', " + fields + "}"));
        double[][] millis = new double[indexes.length][WARM_UP + RUNS];
        for (int run = 0; run < WARM_UP + RUNS; run++) {
            for (int i = 0; i < indexes.length; i++) {
                millis[i][run] = indexes[i].search(query).tookMs();
            }
        }
        Report.row(Stream.<Object>concat(
                        Stream.of(label),
                        Arrays.stream(millis)
                                .map(own -> Report.median(Arrays.stream(own).skip(WARM_UP))))
                .toArray());
    }
}
