package org.shapeseek.cli.command;

import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.print.ProgressLine;
import org.shapeseek.cluster.Cluster;
import org.shapeseek.cluster.ClusterBackend;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.OpenOptions;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Copy a local index to an OpenSearch cluster, with its profile. It is safe to run again.",
        footer = {
            "  shapeseek copy --cluster http://127.0.0.1:9200",
            "  shapeseek copy --index prices --cluster https://search.example:9200 --shards 12"
        })
final class CopyCommand extends Subcommand {
    @Mixin
    final FolderOption from = new FolderOption();

    @Mixin
    final ClusterOptions to = new ClusterOptions();

    @Override
    public int run(Console console) {
        if (to.urls == null) {
            throw ShapeseekException.badField("cluster", "copy needs --cluster URL");
        }
        Cluster cluster = to.cluster(to.urls);
        try (Engine local = new OpenOptions(false, null, true, LockOptions.USUAL).open(from.folder());
                Engine remote = ClusterBackend.open(cluster, true, local.stats().profile())) {
            try (ProgressLine progress = new ProgressLine(console)) {
                remote.copy(local, progress);
            }
            IndexView.Size size = remote.stats().size();
            console.println(cluster + " now has " + Text.count(size.series(), "series") + ", "
                    + Text.count(size.points(), "point"));
        }
        return 0;
    }
}
