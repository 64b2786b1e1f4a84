package org.shapeseek.cli.command;

import org.shapeseek.cli.print.Caller;
import org.shapeseek.cluster.ClusterBackend;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.OpenOptions;
import org.shapeseek.index.format.Profile;
import org.shapeseek.series.ShapeseekException;
import picocli.CommandLine.Mixin;

/** Which index a command works on. */
final class IndexOptions {
    @Mixin
    final FolderOption local = new FolderOption();

    @Mixin
    final ClusterOptions remote = new ClusterOptions();

    /** Opens an existing index for one short job that changes nothing. */
    Engine open() {
        return open(Caller.THIS_PROCESS);
    }

    Engine open(Caller caller) {
        return remote.urls == null ? caller.openIndex(local.folder(caller)) : open(Caller.READING);
    }

    Engine open(OpenOptions options) {
        if (remote.urls == null) {
            return options.open(local.folder());
        }
        if (local.given != null) {
            throw ShapeseekException.badField(
                    "cluster", "give --index or --cluster, and not both; --cluster-index names the index on a cluster");
        }
        return ClusterBackend.open(
                remote.cluster(remote.urls),
                options.create(),
                options.config() == null ? null : Profile.load(options.config()));
    }
}
