package org.shapeseek.index.log;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.LogPosition;

/** Writes logs. Its caller must hold the index's write lock. */
public final class LogWriter {
    private LogWriter() {}

    /**
     * Puts a record after the sound ones, in place of anything that a crash left there, and returns when it is on disk.
     *
     * @param end where the sound records end, which is 0 for a new file
     * @return where they end now
     */
    public static long append(Path folder, String log, long end, LogRecord record) throws IOException {
        byte[] bytes = record.toBytes();
        try (RandomAccessFile file = new RandomAccessFile(folder.resolve(log).toFile(), "rw")) {
            try {
                if (file.length() > end) {
                    file.setLength(end);
                }
                file.seek(end);
                file.write(bytes);
                file.getFD().sync();
            } catch (IOException e) {
                IOUtils.closeWhileHandlingException(() -> file.setLength(end));
                throw e;
            }
        }
        if (end == 0) {
            IOUtils.fsync(folder, true);
        }
        return end + bytes.length;
    }

    /** Removes every log but that of the latest commit, if it has one. */
    public static void removeOthers(Path folder, @Nullable LogPosition kept) throws IOException {
        for (String file : FSDirectory.listAll(folder)) {
            if (LogPosition.isLog(file) && (kept == null || !kept.file().equals(file))) {
                IOUtils.deleteFilesIgnoringExceptions(folder.resolve(file));
            }
        }
    }
}
