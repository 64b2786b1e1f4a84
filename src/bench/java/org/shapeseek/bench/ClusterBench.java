package org.shapeseek.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.shapeseek.cluster.ClusterBackend;
import org.shapeseek.cluster.LocalCluster;
import org.shapeseek.engine.Engine;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.testing.Queries;

/** The same data and queries in a local index and on a local cluster, both through the Java API. */
final class ClusterBench {
    private static final List<SearchBench.Row> ROWS =
            List.of(SearchBench.exact(16), SearchBench.deltaGamma(16, 2, 12), SearchBench.nearest(32));

    private ClusterBench() {}

    static void run(Dataset data) throws IOException, InterruptedException {
        double points = data.values().length;
        try (LocalCluster nodes = new LocalCluster();
                Engine local = Engine.open(data.index);
                Engine remote = ClusterBackend.open(nodes.newIndex(), true, null)) {
            long started = System.nanoTime();
            remote.copy(local, ProgressListener.NONE);
            Report.table(
                    data.name + " on three nodes of this machine, with three shards and a replica",
                    "",
                    "local",
                    "cluster");
            Report.row("M points/s copied", "", points / (System.nanoTime() - started) * 1e3);
            nodes.ask("POST", "/_forcemerge?max_num_segments=1");
            nodes.ask("POST", "/_refresh");
            nodes.ask("POST", "/_flush");
            Report.row(
                    "bytes/point in one copy",
                    local.stats().bytes() / points,
                    remote.stats().bytes() / points);
            for (SearchBench.Row row : ROWS) {
                Report.row(row.label() + ", median ms", median(local, data, row), median(remote, data, row));
            }
        }
    }

    private static double median(Engine index, Dataset data, SearchBench.Row row) {
        Random random = new Random(8);
        ObjectNode fields = Queries.json("{" + row.fields() + "}");
        DoubleList millis = new DoubleArrayList();
        for (long end = System.nanoTime() + 7_000_000_000L; System.nanoTime() < end || millis.size() < 42; ) {
            millis.add(index.search(Queries.query(data.query(random, row.length(), fields)))
                    .tookMs());
        }
        return Report.median(millis.doubleStream().skip(millis.size() / 2));
    }
}
