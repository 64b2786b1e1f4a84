package org.shapeseek.index.log;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.LogPosition;

/**
 * Reads a log's records while another process may be writing it. It stops without complaint at what a crash leaves: a
 * record that is cut short, one of which a sector never reached the disk, or one whose commit was not made.
 */
public final class LogReader {
    private static final int SECTOR = 512;

    /**
     * How far a log has been read.
     *
     * @param checksum that of the last record, which tells a log that has grown from one that was put back from a copy
     */
    public record Mark(long position, int checksum) {
        public static final Mark START = new Mark(0, 0);
    }

    /**
     * What one reading found.
     *
     * @param fromStart whether these are all the log's records, and not only those after the mark that was given
     * @param damage what is wrong after the last of the records, if anything is
     */
    public record Records(
            List<LogRecord> records,
            boolean fromStart,
            Mark end,
            @Nullable String damage) {}

    private LogReader() {}

    /** Reads the records after a mark. */
    public static Records read(Path folder, LogPosition log, Mark after) throws IOException {
        Records found = readOnce(folder, log, after);
        // A writer may have been replacing what a crash left, just then.
        return found.damage == null ? found : readOnce(folder, log, after);
    }

    private static Records readOnce(Path folder, LogPosition log, Mark after) throws IOException {
        Path path = folder.resolve(log.file());
        // Unlike a channel, this is not closed by an interrupt of the thread that happens to refresh.
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            Mark from = holds(file, after) ? after : Mark.START;
            byte[] bytes = new byte[Math.toIntExact(Math.max(0, file.length() - from.position))];
            file.seek(from.position);
            int length = 0;
            for (int read; length < bytes.length && (read = file.read(bytes, length, bytes.length - length)) > 0; ) {
                length += read;
            }
            return parse(ByteBuffer.wrap(bytes, 0, length), from, log.committed());
        } catch (FileNotFoundException e) {
            if (Files.exists(path) && !Files.isReadable(path)) {
                throw new AccessDeniedException(path.toString());
            }
            if (Files.exists(path)) {
                throw e;
            }
            return new Records(List.of(), true, Mark.START, "it is missing");
        }
    }

    private static boolean holds(RandomAccessFile file, Mark mark) throws IOException {
        if (mark.position == 0 || file.length() < mark.position) {
            return false;
        }
        file.seek(mark.position - LogRecord.FOOTER_BYTES);
        return file.readInt() == mark.checksum;
    }

    private static Records parse(ByteBuffer bytes, Mark from, long committed) throws IOException {
        List<LogRecord> records = new ArrayList<>();
        Mark end = from;
        boolean sound = true;
        for (int at = 0; bytes.limit() - at >= LogRecord.HEADER_BYTES; ) {
            int length = bytes.getInt(at);
            int contents = at + LogRecord.HEADER_BYTES;
            if (bytes.getInt(at + Integer.BYTES) != LogRecord.checksum(bytes.slice(at, Integer.BYTES))) {
                sound = lacksSector(bytes, at, contents, from.position);
                break;
            }
            if (length < 0 || length > bytes.limit() - contents - LogRecord.FOOTER_BYTES) {
                break;
            }
            int next = contents + length + LogRecord.FOOTER_BYTES;
            int checksum = bytes.getInt(contents + length);
            if (checksum != LogRecord.checksum(bytes.slice(contents, length))) {
                sound = lacksSector(bytes, at, next, from.position);
                break;
            }
            LogRecord record = LogRecord.fromContents(bytes.slice(contents, length));
            if (record.needsCommit() && from.position + next > committed) {
                break;
            }
            records.add(record);
            end = new Mark(from.position + next, checksum);
            at = next;
        }
        String damage = !sound || (end.position < committed && from.position + bytes.limit() >= committed)
                ? "the record at byte " + end.position + " fails its checksum"
                : end.position < committed ? "it is cut short" : null;
        return new Records(records, from.position == 0, end, damage);
    }

    /** Whether a record was torn by a loss of power: its share of some sector is all zeros, and no sound record follows. */
    private static boolean lacksSector(ByteBuffer bytes, int from, int to, long position) {
        boolean blank = false;
        for (int start = from, end; start < to && !blank; start = end) {
            end = (int) Math.min(bytes.limit(), start + SECTOR - (position + start) % SECTOR);
            // The first bytes of a length are zeros anyway.
            blank = end - start >= Integer.BYTES && IntStream.range(start, end).allMatch(i -> bytes.get(i) == 0);
        }
        return blank
                && IntStream.rangeClosed(from + 1, bytes.limit() - LogRecord.HEADER_BYTES)
                        .noneMatch(at -> startsRecord(bytes, at));
    }

    private static boolean startsRecord(ByteBuffer bytes, int at) {
        int length = bytes.getInt(at);
        int contents = at + LogRecord.HEADER_BYTES;
        return length > 0
                && length <= bytes.limit() - contents - LogRecord.FOOTER_BYTES
                && bytes.getInt(at + Integer.BYTES) == LogRecord.checksum(bytes.slice(at, Integer.BYTES))
                && bytes.getInt(contents + length) == LogRecord.checksum(bytes.slice(contents, length));
    }
}
