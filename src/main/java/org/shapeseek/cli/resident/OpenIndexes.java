package org.shapeseek.cli.resident;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.shapeseek.cli.print.Caller;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.engine.Backend;
import org.shapeseek.engine.Engine;

/**
 * The indexes that were used last, kept open for reading. One is used again only while its files are the very ones that
 * were opened, so a command sees a new commit, another index in the folder, or damage, just as a new process would.
 */
final class OpenIndexes {
    private static final int MAX_OPEN = 4;

    /** By real path, the one that was used longest ago first. */
    private final SequencedMap<Path, Shared> open = new LinkedHashMap<>();

    /** An open index. It is closed when neither the list nor a command uses it. */
    private static final class Shared {
        final Backend backend;
        final Map<String, Object> files;
        final AtomicInteger users = new AtomicInteger(1);

        Shared(Backend backend, Map<String, Object> files) {
            this.backend = backend;
            this.files = files;
        }

        void release() {
            if (users.decrementAndGet() == 0) {
                IOUtils.closeWhileHandlingException(backend);
            }
        }
    }

    /** The index at a real path, for one command to read and close. Its messages name the folder as it was typed. */
    Engine borrow(Path folder, Path typed, Cancellation cancellation) throws IOException {
        Map<String, Object> files = files(folder);
        Shared shared = reuse(folder, files);
        if (shared == null) {
            shared = new Shared(Caller.READING.backend(folder), files);
            keep(folder, shared);
        }
        return new Engine(new BorrowedBackend(shared.backend, typed.toString(), cancellation, shared::release));
    }

    private synchronized @Nullable Shared reuse(Path folder, Map<String, Object> files) {
        Shared shared = open.get(folder);
        if (shared == null || !shared.files.equals(files)) {
            return null;
        }
        shared.users.incrementAndGet();
        open.putLast(folder, shared);
        return shared;
    }

    private synchronized void keep(Path folder, Shared shared) {
        drop(folder);
        shared.users.incrementAndGet();
        open.putLast(folder, shared);
        if (open.size() > MAX_OPEN) {
            drop(open.sequencedKeySet().getFirst());
        }
    }

    private synchronized void drop(Path folder) {
        Shared shared = open.remove(folder);
        if (shared != null) {
            shared.release();
        }
    }

    /** Lets go of the indexes whose files have changed, since a deleted file takes disk space while it is mapped. */
    void closeChanged() {
        for (Path folder : folders()) {
            try {
                closeUnlessSame(folder, files(folder));
            } catch (IOException | RuntimeException _) {
                drop(folder);
            }
        }
    }

    private synchronized void closeUnlessSame(Path folder, Map<String, Object> files) {
        Shared shared = open.get(folder);
        if (shared != null && !shared.files.equals(files)) {
            drop(folder);
        }
    }

    synchronized List<Path> folders() {
        return List.copyOf(open.keySet());
    }

    /** Lucene's files never change, so their times of change count. The log grows, and an open index follows that itself. */
    private static Map<String, Object> files(Path folder) throws IOException {
        Map<String, Object> files = new HashMap<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
            for (Path file : listing) {
                String name = String.valueOf(file.getFileName());
                boolean fixed = name.startsWith("_") || name.startsWith("segments");
                try {
                    files.put(
                            name,
                            Files.readAttributes(
                                    file, fixed ? "unix:dev,ino,size,ctime" : "unix:dev,ino,mode,uid,gid"));
                } catch (NoSuchFileException _) {
                    // A writer has just removed it.
                }
            }
        }
        return files;
    }
}
