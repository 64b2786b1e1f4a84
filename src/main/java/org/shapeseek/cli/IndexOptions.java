package org.shapeseek.cli;

import org.shapeseek.cluster.ClusterBackend;
import org.shapeseek.engine.Opening;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.index.Profile;
import org.shapeseek.index.Waiting;
import org.shapeseek.series.ShapeseekException;
import picocli.CommandLine.Mixin;

/** Which index a command works on. */
final class IndexOptions {
    @Mixin
    final FolderOption local = new FolderOption();

    @Mixin
    final ClusterOptions remote = new ClusterOptions();

    /** Opens an existing index for one short job that changes nothing. */
    Shapeseek open() {
        return open(new Opening(false, null, true, Waiting.USUAL));
    }

    Shapeseek open(Opening opening) {
        if (remote.urls == null) {
            return opening.open(local.folder());
        }
        if (local.given != null) {
            throw ShapeseekException.badField(
                    "cluster", "give --index or --cluster, and not both; --cluster-index names the index on a cluster");
        }
        return ClusterBackend.open(
                remote.cluster(remote.urls),
                opening.create(),
                opening.config() == null ? null : Profile.load(opening.config()));
    }
}
