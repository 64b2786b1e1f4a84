package org.shapeseek.engine;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.FSDirectory;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.Inspection;
import org.shapeseek.index.Profile;
import org.shapeseek.index.Progress;
import org.shapeseek.index.Reindexing;
import org.shapeseek.index.Store;
import org.shapeseek.index.Waiting;
import org.shapeseek.series.Internal;

/** The jobs that work on an index's folder as a whole. */
@Internal
public final class Maintenance {
    private Maintenance() {}

    /** Rebuilds an index from its own values, under this profile or else its own. */
    public static void reindex(Path folder, @Nullable String config, Waiting waiting, Progress progress) {
        Profile profile = config == null ? null : Profile.load(config);
        Storage.call(folder.toString(), () -> {
            try (Store store = new Opening(false, null, true, waiting).store(folder)) {
                Reindexing.run(store, profile, waiting, progress);
                return store;
            }
        });
    }

    /** Checks an index, which may be too damaged to open. */
    public static Inspection check(Path folder) {
        return Storage.call(folder.toString(), () -> {
            if (!Files.isDirectory(folder) || SegmentInfos.getLastCommitGeneration(FSDirectory.listAll(folder)) < 0) {
                new Opening(false, null, true, Waiting.USUAL).store(folder).close(); // It says why this is no index.
            }
            return Inspection.of(folder);
        });
    }
}
