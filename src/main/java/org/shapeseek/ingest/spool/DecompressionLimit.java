package org.shapeseek.ingest.spool;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;
import org.shapeseek.series.ShapeseekException;

/** The limit on how large compressed data may become, which keeps a small file from filling the disk. */
public final class DecompressionLimit {
    private static final long ALWAYS_FINE = 100_000_000;
    private static final long MAX_RATIO = 400;

    private DecompressionLimit() {}

    /** The most bytes that a file of this size may unpack to, through all its layers. */
    public static long limit(long packed) {
        return Math.max(ALWAYS_FINE, MAX_RATIO * packed);
    }

    public static ShapeseekException tooLarge() {
        return new ShapeseekException(
                ShapeseekException.Code.TOO_LARGE,
                null,
                "it unpacks to over 100 MB and over " + MAX_RATIO
                        + " times its size, which real series do not; unpack it yourself if it is one");
    }

    /** Passes on a stream's bytes, and fails once they are more than the limit. */
    public static InputStream limited(InputStream in, long limit) {
        return limited(in, limit, DecompressionLimit::tooLarge);
    }

    /** The same with another error. */
    public static InputStream limited(InputStream in, long limit, Supplier<ShapeseekException> error) {
        return new FilterInputStream(in) {
            private long left = limit;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = in.read(bytes, offset, length);
                left -= Math.max(count, 0);
                if (left < 0) {
                    throw error.get();
                }
                return count;
            }
        };
    }
}
