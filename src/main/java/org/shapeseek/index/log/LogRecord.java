package org.shapeseek.index.log;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32C;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;

/**
 * One change in the log, which is there whole or not at all. On disk it is the length of its contents, that length's
 * CRC-32C, the contents, and their CRC-32C.
 *
 * @param needsCommit whether it is half of a change whose other half is a Lucene commit. It then counts only if it lies
 *     within the length that the commit gives the log
 * @param rewritten the series whose earlier points in the log no longer count, since they were folded, replaced or deleted
 */
public record LogRecord(boolean needsCommit, Set<String> rewritten, List<LoggedAppend> appends) {
    static final int HEADER_BYTES = 2 * Integer.BYTES;
    static final int FOOTER_BYTES = Integer.BYTES;

    byte[] toBytes() throws IOException {
        ByteBuffersDataOutput out = new ByteBuffersDataOutput();
        out.writeByte((byte) (needsCommit ? 1 : 0));
        out.writeSetOfStrings(rewritten);
        for (LoggedAppend append : appends) {
            append.write(out);
        }
        byte[] contents = out.toArrayCopy();
        ByteBuffer record = ByteBuffer.allocate(HEADER_BYTES + contents.length + FOOTER_BYTES)
                .putInt(contents.length);
        return record.putInt(checksum(record.slice(0, Integer.BYTES)))
                .put(contents)
                .putInt(checksum(ByteBuffer.wrap(contents)))
                .array();
    }

    static LogRecord fromContents(ByteBuffer contents) throws IOException {
        ByteArrayDataInput in = new ByteArrayDataInput(contents.array(), contents.arrayOffset(), contents.limit());
        boolean needsCommit = in.readByte() != 0;
        Set<String> rewritten = in.readSetOfStrings();
        List<LoggedAppend> appends = new ArrayList<>();
        while (!in.eof()) {
            appends.add(LoggedAppend.read(in));
        }
        return new LogRecord(needsCommit, rewritten, appends);
    }

    static int checksum(ByteBuffer bytes) {
        CRC32C sum = new CRC32C();
        sum.update(bytes);
        return (int) sum.getValue();
    }
}
