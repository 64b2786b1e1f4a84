package org.shapeseek.watch.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.ShapeseekException;

/** Documents as files in a subfolder of an index. Each begins with a random stamp, its version, and is replaced by renaming. */
public final class FolderDocuments implements DocumentStore {
    public static final String FOLDER = "watches";

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Path folder;

    public FolderDocuments(Path index) {
        this.folder = index.resolve(FOLDER);
    }

    @Override
    public String location(String key) {
        return folder.resolve(key).toString();
    }

    @Override
    public @Nullable Document get(String key) throws IOException {
        return read(key, Integer.MAX_VALUE);
    }

    @Override
    public @Nullable String version(String key) throws IOException {
        Document stamp = read(key, 0);
        return stamp == null ? null : stamp.version();
    }

    private @Nullable Document read(String key, int most) throws IOException {
        try (InputStream in = Files.newInputStream(folder.resolve(key))) {
            String version = HexFormat.of().formatHex(in.readNBytes(Long.BYTES));
            return new Document(in.readNBytes(most), version);
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    @Override
    public synchronized @Nullable String put(String key, byte[] bytes, @Nullable String expected) throws IOException {
        if (!Files.isDirectory(folder)) {
            if (!folder.toFile().mkdir() && !Files.isDirectory(folder)) {
                Files.createDirectory(folder); // Says why it cannot be made.
            }
            IOUtils.fsync(folder.resolve(".."), true);
        }
        try (Lock _ = awaitWriteLock()) {
            if (!Objects.equals(version(key), expected)) {
                return null;
            }
            byte[] stamp = ByteBuffer.allocate(Long.BYTES)
                    .putLong(ThreadLocalRandom.current().nextLong())
                    .array();
            Path pending = folder.resolve("pending");
            try (OutputStream out = Files.newOutputStream(pending)) {
                out.write(stamp);
                out.write(bytes);
            }
            IOUtils.fsync(pending, false);
            Files.move(pending, folder.resolve(key), ATOMIC_MOVE);
            IOUtils.fsync(folder, true);
            return HexFormat.of().formatHex(stamp);
        }
    }

    private Lock awaitWriteLock() throws IOException {
        for (long started = System.nanoTime(); System.nanoTime() - started < PATIENCE.toNanos(); ) {
            Lock lock = tryLock("write.lock");
            if (lock != null) {
                return lock;
            }
            LockSupport.parkNanos(2_000_000);
        }
        throw new ShapeseekException(
                ShapeseekException.Code.BUSY,
                null,
                "another process is writing to " + folder + "; try again when it is done");
    }

    private @Nullable Lock tryLock(String name) throws IOException {
        try (Directory directory = FSDirectory.open(folder)) {
            return directory.obtainLock(name);
        } catch (LockObtainFailedException e) {
            return null;
        }
    }

    @Override
    public void delete(String key) throws IOException {
        Files.deleteIfExists(folder.resolve(key));
    }

    /** A lock on a file, which the system frees as soon as its process ends. */
    @Override
    public Lease newLease() {
        return new Lease() {
            private volatile @Nullable Lock lock;

            @Override
            public void renew() throws IOException {
                Lock held = lock;
                if (held == null) {
                    lock = Files.isDirectory(folder) ? tryLock("leader.lock") : null;
                    return;
                }
                try {
                    held.ensureValid();
                } catch (IOException | AlreadyClosedException e) { // The folder has been replaced.
                    close();
                }
            }

            @Override
            public boolean isHeld() {
                return lock != null;
            }

            @Override
            public void close() throws IOException {
                Lock held = lock;
                lock = null;
                IOUtils.close(held);
            }
        };
    }

    @Override
    public Duration pollInterval() {
        return Duration.ofMillis(100);
    }
}
