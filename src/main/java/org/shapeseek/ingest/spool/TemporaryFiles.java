package org.shapeseek.ingest.spool;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * Copies of streams in the system's temporary folder. They are deleted when the JVM exits, or after a kill by the next
 * process. While a process has copies, {@code shapeseek-ID-*.part}, it holds a lock on {@code shapeseek-ID.lock}; the
 * system frees that lock when the process dies, which a process id could not show across containers or restarts.
 */
public final class TemporaryFiles {
    private static final Path FOLDER = Path.of(System.getProperty("java.io.tmpdir"));
    private static final String LOCK = ".lock";
    private static final Set<Path> copies = new HashSet<>();

    private record Lock(Path file, FileChannel channel) {}

    private static @Nullable Lock lock;
    private static boolean started;

    private TemporaryFiles() {}

    /** Copies a stream to a new file. An {@link IOException} is the stream's; a failure of the folder is a storage error. */
    public static Path copy(InputStream in) throws IOException {
        Path copy = inFolder(TemporaryFiles::create);
        boolean whole = false;
        try (OutputStream out = inFolder(() -> Files.newOutputStream(copy, StandardOpenOption.WRITE))) {
            byte[] block = new byte[1 << 14];
            for (int count; (count = in.read(block)) >= 0; ) {
                try {
                    out.write(block, 0, count);
                } catch (IOException e) {
                    throw failure(e);
                }
            }
            whole = true;
            return copy;
        } finally {
            if (!whole) {
                delete(copy);
            }
        }
    }

    /** Runs work on the temporary folder, whose failure must not pass for a fault of the input. */
    public static <T> T inFolder(IOSupplier<T> work) {
        try {
            return work.get();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static ShapeseekException failure(IOException cause) {
        return new ShapeseekException(
                ShapeseekException.Code.STORAGE,
                Text.oneLine("the temporary folder " + FOLDER + " cannot be written (" + cause.getMessage()
                        + "); make room there, or choose another with SHAPESEEK_JAVA_OPTS=-Djava.io.tmpdir=FOLDER"),
                cause);
    }

    private static synchronized Path create() throws IOException {
        start();
        try {
            lock = lock == null ? newLock() : lock;
            Path copy = Files.createTempFile(FOLDER, prefix(lock.file()), ".part");
            copies.add(copy);
            return copy;
        } finally {
            unlockIfUnused();
        }
    }

    private static Lock newLock() throws IOException {
        while (true) {
            Path file = Files.createTempFile(FOLDER, "shapeseek-", LOCK);
            FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE, StandardOpenOption.CREATE);
            try {
                channel.lock();
            } catch (IOException e) {
                // This file system has no locks. No other process can take one either, so the copies are safe.
                return new Lock(file, channel);
            }
            if (Files.exists(file)) {
                return new Lock(file, channel);
            }
            channel.close(); // Another process took it for abandoned just before it was locked.
        }
    }

    private static String prefix(Path lockFile) {
        return String.valueOf(lockFile.getFileName()).replace(LOCK, "-");
    }

    public static synchronized void delete(Path copy) {
        IOUtils.deleteFilesIgnoringExceptions(copy);
        copies.remove(copy);
        unlockIfUnused();
    }

    /** Deletes this process's copies, as it exits. */
    public static synchronized void deleteAll() {
        Set.copyOf(copies).forEach(TemporaryFiles::delete);
    }

    private static void unlockIfUnused() {
        if (lock != null && copies.isEmpty()) {
            IOUtils.deleteFilesIgnoringExceptions(lock.file());
            IOUtils.closeWhileHandlingException(lock.channel());
            lock = null;
        }
    }

    /**
     * Deletes what killed processes have left, and arranges to delete this one's copies on exit. Only the first call does
     * anything, before this process has a lock: closing any channel on a file frees the process's locks on it.
     */
    public static synchronized void start() {
        if (started) {
            return;
        }
        started = true;
        Runtime.getRuntime().addShutdownHook(new Thread(TemporaryFiles::deleteAll));
        try (DirectoryStream<Path> locks = Files.newDirectoryStream(FOLDER, "shapeseek-[0-9]*" + LOCK)) {
            locks.forEach(TemporaryFiles::deleteIfAbandoned);
        } catch (IOException | DirectoryIteratorException e) {
            // If the folder is unusable, the first copy says so.
        }
    }

    private static void deleteIfAbandoned(Path lockFile) {
        if (!Files.isRegularFile(lockFile, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        String prefix = prefix(lockFile);
        try (FileChannel channel = FileChannel.open(lockFile, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
            if (channel.tryLock() == null) {
                return;
            }
            try (DirectoryStream<Path> parts = Files.newDirectoryStream(FOLDER, "shapeseek-*.part")) {
                for (Path part : parts) {
                    if (String.valueOf(part.getFileName()).startsWith(prefix)) {
                        Files.deleteIfExists(part);
                    }
                }
            }
            Files.delete(lockFile);
        } catch (IOException | OverlappingFileLockException e) {
            // It is another user's, or still in use, or another process has just deleted it.
        }
    }
}
