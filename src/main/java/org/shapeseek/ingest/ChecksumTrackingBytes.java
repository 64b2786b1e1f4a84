package org.shapeseek.ingest;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.shapeseek.ingest.format.InputFile;

/**
 * Unpacked bytes that remember whether they were read to their end, which is where checksums are compared. So a file is
 * unpacked once more only if its reader stopped early.
 */
final class ChecksumTrackingBytes implements InputFile.Bytes {
    private final InputFile.Bytes bytes;
    private boolean verified;

    ChecksumTrackingBytes(InputFile.Bytes bytes) {
        this.bytes = bytes;
    }

    /** Throws if the bytes are damaged. */
    void verify() throws IOException {
        if (!verified) {
            try (InputStream in = open()) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    @Override
    public InputStream open() throws IOException {
        InputStream in = bytes.open();
        return new InputStream() {
            // A decompressor that has failed may report a normal end when it is read again.
            private boolean failed;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                try {
                    int count = in.read(buffer, offset, length);
                    verified |= count < 0 && !failed;
                    return count;
                } catch (IOException | RuntimeException e) {
                    failed = true;
                    throw e;
                }
            }

            @Override
            public void close() throws IOException {
                in.close();
            }
        };
    }
}
