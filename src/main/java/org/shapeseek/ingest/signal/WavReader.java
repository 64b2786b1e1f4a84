package org.shapeseek.ingest.signal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.series.ShapeseekException;

/**
 * WAV files of integers or floats, also big-endian (RIFX) and past 4 GB (RF64). They have no physical unit, so the samples
 * keep their stored values. The JDK's reader knows neither variant, and takes a file that is cut short for a whole one.
 */
public final class WavReader {
    private static final Pattern MAGIC = Pattern.compile("(?s)(?:RIFF|RIFX|RF64|BW64)....WAVE");
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;

    /** The sizes that ffmpeg, arecord and SoX write to a pipe, where they cannot go back to put in the real one. */
    private static final List<Long> PLACEHOLDER_SIZES = List.of(0xFFFF_FFFFL, 0x8000_0000L, 0x7FFF_FFFFL, 0x7FFF_F000L);

    private record Encoding(int channels, long rate, SampleType type) {
        int frameBytes() {
            return channels * type.bytes;
        }
    }

    private WavReader() {}

    public static boolean recognizes(byte[] head) {
        return head.length >= 12
                && MAGIC.matcher(new String(head, 0, 12, ISO_8859_1)).matches();
    }

    public static void read(BinaryInput in, FileReadContext context) throws IOException {
        in.order(in.text(4).equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        long fileSize = 8 + in.uint32();
        in.skip(4);
        Encoding encoding = null;
        long longSize = 0;
        while (true) {
            String chunk = in.text(4);
            long size = in.uint32();
            long end = in.position() + size + size % 2;
            if (chunk.equals("fmt ")) {
                encoding = encoding(in);
            } else if (chunk.equals("ds64")) {
                fileSize = 8 + in.int64();
                longSize = in.int64();
            } else if (chunk.equals("data")) {
                if (encoding == null) {
                    throw ShapeseekException.badInput("its samples come before the chunk that describes them");
                }
                boolean unknown = isPlaceholder(size, encoding) || (size == 0 && fileSize <= in.position());
                readSamples(in, encoding, !unknown ? size : longSize > 0 ? longSize : -1, context);
                // A recorder that was stopped abruptly leaves an earlier length in the header.
                long expected = Math.max(fileSize, in.position() + encoding.frameBytes());
                long extra = in.position() + in.skipToEnd() - expected;
                if (extra > 0) {
                    context.note("skipped what follows the length that its header gives; "
                            + "if those are samples, correct it with: sox --ignore-length FILE OUT.wav");
                }
                return;
            }
            if (in.position() > end) {
                throw ShapeseekException.badInput("a chunk of its header is too short; is it damaged?");
            }
            in.skip(end - in.position());
        }
    }

    /** SoX rounds its placeholder down to whole frames. */
    private static boolean isPlaceholder(long size, Encoding encoding) {
        return PLACEHOLDER_SIZES.stream().anyMatch(one -> size == one || size == one - one % encoding.frameBytes());
    }

    private static Encoding encoding(BinaryInput in) throws IOException {
        int code = in.uint16();
        int channels = Channel.checkCount(in.uint16());
        long rate = in.uint32();
        in.skip(4);
        int frameBytes = in.uint16();
        int bits = in.uint16();
        if (code == EXTENSIBLE) {
            in.skip(8);
            // The first field of the subformat's GUID. In a big-endian file, writers differ on which half holds the
            // code.
            long field = in.uint32();
            code = (int) ((field | (field >> 16)) & 0xFFFF);
        }
        if (code != PCM && code != FLOAT) {
            throw new NoSeriesException("it is a WAV file with compressed samples, such as µ-law, ADPCM or MP3; "
                    + "convert it with: ffmpeg -i FILE -c:a pcm_s16le OUT.wav");
        }
        List<SampleType> types = code == FLOAT
                ? List.of(SampleType.FLOAT32, SampleType.FLOAT64)
                : List.of(SampleType.UINT8, SampleType.INT16, SampleType.INT24, SampleType.INT32, SampleType.INT64);
        for (SampleType type : types) {
            if (channels > 0 && type.bytes * channels == frameBytes && bits <= 8 * type.bytes) {
                return new Encoding(channels, rate, type);
            }
        }
        throw ShapeseekException.badInput("its header puts " + channels + " channels of " + bits + " bits in frames of "
                + frameBytes + " bytes; is it damaged?");
    }

    /** A size of -1 reads to the end. */
    private static void readSamples(BinaryInput in, Encoding encoding, long size, FileReadContext context)
            throws IOException {
        List<Channel> channels = IntStream.range(0, encoding.channels())
                .mapToObj(i -> new Channel(
                        context, encoding.channels() == 1 ? "" : "channel" + i, (double) encoding.rate(), ""))
                .toList();
        SampleType type = encoding.type();
        int silence = type == SampleType.UINT8 ? 128 : 0;
        int frameBytes = encoding.frameBytes();
        if (size < 0) {
            context.note("its header gives no length, so it was read to its end");
        }
        for (long frame = 0; size < 0 ? in.has(frameBytes) : frame < size / frameBytes; frame++) {
            for (Channel channel : channels) {
                channel.add(in.read(type) - silence);
            }
        }
        // One byte may pad the samples to an even length.
        if (size < 0 ? in.has(2) : size % frameBytes != 0) {
            context.note("skipped its last frame, which is not whole");
        }
    }
}
