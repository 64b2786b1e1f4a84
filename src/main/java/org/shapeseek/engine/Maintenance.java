package org.shapeseek.engine;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.FSDirectory;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.maintenance.IndexCheck;
import org.shapeseek.index.maintenance.Reindexer;
import org.shapeseek.index.write.IndexFolder;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.index.write.ProgressListener;

/** The jobs that work on an index's folder as a whole. */
@Internal
public final class Maintenance {
    private Maintenance() {}

    /** Rebuilds an index from its own values, under this profile or else its own. */
    public static void reindex(Path folder, @Nullable String config, LockOptions waiting, ProgressListener progress) {
        Profile profile = config == null ? null : Profile.load(config);
        StorageErrors.call(folder.toString(), () -> {
            try (IndexFolder store = new OpenOptions(false, null, true, waiting).store(folder)) {
                Reindexer.run(store, profile, waiting, progress);
                return store;
            }
        });
    }

    /** Checks an index, which may be too damaged to open. */
    public static IndexCheck check(Path folder) {
        return StorageErrors.call(folder.toString(), () -> {
            if (!Files.isDirectory(folder) || SegmentInfos.getLastCommitGeneration(FSDirectory.listAll(folder)) < 0) {
                new OpenOptions(false, null, true, LockOptions.USUAL)
                        .store(folder)
                        .close(); // It says why this is no index.
            }
            return IndexCheck.of(folder);
        });
    }
}
