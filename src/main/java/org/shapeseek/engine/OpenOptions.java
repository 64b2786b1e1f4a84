package org.shapeseek.engine;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.index.write.IndexFolder;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.sweep.Kernels;

/**
 * How to open an index.
 *
 * @param create whether it may be missing
 * @param config the profile that it must have, or null for any
 * @param brief whether the JVM will end after one search
 * @param lockOptions how its changes wait for other writers
 */
@Internal
public record OpenOptions(boolean create, @Nullable String config, boolean brief, LockOptions lockOptions) {
    /** Below this many points, a scalar sweep is over before the JIT has compiled a vector one. */
    private static final long FEW_POINTS = 2_000_000;

    /** Opens the index in a folder. */
    public Engine open(Path folder) {
        return new Engine(backend(folder));
    }

    public Backend backend(Path folder) {
        return StorageErrors.call(folder.toString(), () -> {
            IndexFolder store = store(folder);
            return new FolderBackend(store, kernels(store), lockOptions);
        });
    }

    IndexFolder store(Path folder) throws IOException {
        Profile wanted = config == null ? null : Profile.load(config);
        IndexFolder store = IndexFolder.open(folder, wanted == null ? Profile::standard : () -> wanted);
        try {
            if (!create && !store.exists()) {
                throw new ShapeseekException(
                        ShapeseekException.Code.NOT_FOUND,
                        null,
                        "there is no index in " + folder
                                + "; make one with \"shapeseek index FILE\", or name another with --index");
            }
            try (Snapshot snapshot = store.snapshot()) {
                if (wanted != null && !wanted.equals(snapshot.profile())) {
                    throw ShapeseekException.badField(
                            "config",
                            "the index in " + folder + " has another profile, "
                                    + snapshot.profile().settings() + "; leave out config, or reindex it");
                }
            }
            return store;
        } catch (IOException | RuntimeException e) {
            IOUtils.closeWhileHandlingException(store);
            throw e;
        }
    }

    private Kernels kernels(IndexFolder store) throws IOException {
        try (Snapshot snapshot = store.snapshot()) {
            return brief && snapshot.windows(1) < FEW_POINTS ? Kernels.scalar() : Kernels.fastest();
        }
    }
}
