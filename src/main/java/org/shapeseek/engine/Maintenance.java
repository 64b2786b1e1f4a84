package org.shapeseek.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.FSDirectory;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.maintenance.IndexCheck;
import org.shapeseek.index.maintenance.Reindexer;
import org.shapeseek.index.maintenance.Salvage;
import org.shapeseek.index.write.IndexFolder;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.watch.WatchRescue;
import org.shapeseek.watch.store.FolderDocuments;

/** The jobs that work on an index's folder as a whole. */
@Internal
public final class Maintenance {
    private Maintenance() {}

    /** Rebuilds an index from its own values, under this profile or else its own. */
    public static void reindex(
            Path folder, @Nullable String config, LockOptions lockOptions, ProgressListener progress) {
        Profile profile = config == null ? null : Profile.load(config);
        StorageErrors.call(folder.toString(), () -> {
            try (IndexFolder store = new OpenOptions(false, null, true, lockOptions).store(folder)) {
                Reindexer.run(store, profile, lockOptions, progress);
                return store;
            }
        });
    }

    /** Checks an index, which may be too damaged to open. */
    public static IndexCheck check(Path folder) {
        return StorageErrors.call(folder.toString(), () -> {
            requireCommit(folder);
            return IndexCheck.of(folder).withOtherFiles(asFiles(WatchRescue.check(new FolderDocuments(folder))));
        });
    }

    /** Copies the sound series of an index, which may be too damaged to open, into a new or empty folder. */
    public static Salvage salvage(Path folder, Path target, LockOptions lockOptions, ProgressListener progress) {
        return StorageErrors.call(folder + " or " + target, () -> {
            requireCommit(folder);
            if (Files.exists(target) && (!Files.isDirectory(target) || FSDirectory.listAll(target).length > 0)) {
                throw ShapeseekException.badInput(
                        "salvage needs a new or empty folder, but " + target + " is neither; choose another");
            }
            return Salvage.run(folder, target, lockOptions, progress)
                    .withLostFiles(asFiles(WatchRescue.copy(new FolderDocuments(folder), new FolderDocuments(target))));
        });
    }

    private static Map<String, String> asFiles(Map<String, String> faultsByKey) {
        Map<String, String> faults = new TreeMap<>();
        faultsByKey.forEach((key, fault) -> faults.put(FolderDocuments.FOLDER + "/" + key, fault));
        return faults;
    }

    private static void requireCommit(Path folder) throws IOException {
        if (!Files.isDirectory(folder) || SegmentInfos.getLastCommitGeneration(FSDirectory.listAll(folder)) < 0) {
            // Opening says why this is no index.
            new OpenOptions(false, null, true, LockOptions.USUAL).store(folder).close();
        }
    }
}
