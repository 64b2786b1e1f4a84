package org.shapeseek.index.write;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.LogPosition;
import org.shapeseek.index.log.LogRecord;
import org.shapeseek.index.log.LogWriter;
import org.shapeseek.index.log.LoggedAppend;
import org.shapeseek.index.read.FreshPoints;
import org.shapeseek.index.read.FreshSeries;
import org.shapeseek.index.read.Snapshot;

/** What a transaction has done to the fresh points since its last commit. Threads may share it. */
final class LogChanges {
    /** A log is started anew when it is more than twice what it holds, and this much. */
    private static final long SPARE_BYTES = 4 << 20;

    private final Path folder;
    private final Queue<LoggedAppend> appends = new ConcurrentLinkedQueue<>();
    private final Set<String> rewritten = ConcurrentHashMap.newKeySet();

    LogChanges(Path folder) {
        this.folder = folder;
    }

    void add(LoggedAppend append) {
        appends.add(append);
    }

    /** Is told that a series' chunks are written again or deleted, so that its points in the log no longer count. */
    void rewrite(Snapshot base, String series) {
        if (base.fresh().get(series) != null) {
            rewritten.add(series);
        }
    }

    /** Whether {@link #writeAlone} will do, if no chunk has changed. */
    boolean canWriteAlone(Snapshot base) {
        return base.commitData().log() != null && !isWasteful(base.fresh());
    }

    void writeAlone(Snapshot base) throws IOException {
        LogWriter.append(
                folder,
                requireNonNull(base.commitData().log()).file(),
                base.fresh().logLength(),
                take(false));
    }

    /** Writes the log's half of a change, and returns what the commit that completes it must say of the log. */
    @Nullable
    LogPosition writeBeforeCommit(Snapshot base) throws IOException {
        FreshPoints fresh = base.fresh();
        LogRecord record = take(true);
        if (record.appends().isEmpty()
                && record.rewritten().size() == fresh.series().size()) {
            return null;
        }
        LogPosition log = base.commitData().log();
        if (log != null && !isWasteful(fresh)) {
            return new LogPosition(log.file(), LogWriter.append(folder, log.file(), fresh.logLength(), record));
        }
        List<LoggedAppend> all = Stream.concat(
                        fresh.series().stream()
                                .filter(series -> !record.rewritten().contains(series.name()))
                                .map(FreshSeries::toAppend),
                        record.appends().stream())
                .toList();
        String file = LogPosition.newFile();
        return new LogPosition(file, LogWriter.append(folder, file, 0, new LogRecord(true, Set.of(), all)));
    }

    /** Removes the logs of earlier commits, and of commits that failed. */
    void removeOldLogs(Snapshot latest) throws IOException {
        LogWriter.removeOthers(folder, latest.commitData().log());
    }

    private LogRecord take(boolean needsCommit) {
        LogRecord record = new LogRecord(needsCommit, Set.copyOf(rewritten), List.copyOf(appends));
        rewritten.clear();
        appends.clear();
        return record;
    }

    private static boolean isWasteful(FreshPoints fresh) {
        if (fresh.logLength() <= SPARE_BYTES) {
            return false;
        }
        long names = fresh.series().stream()
                .mapToLong(series -> 3L * series.name().length() + 4 * Long.BYTES)
                .sum();
        return fresh.logLength() > 2 * (names + 2L * Long.BYTES * fresh.points()) + SPARE_BYTES;
    }
}
