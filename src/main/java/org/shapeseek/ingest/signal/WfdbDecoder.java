package org.shapeseek.ingest.signal;

import java.io.IOException;
import java.nio.ByteOrder;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.series.ShapeseekException;

/**
 * Unpacks the samples of a WFDB signal file, as signal(5) of the WFDB Applications Guide describes them. It takes no byte
 * before a sample needs it, since a file may end within a group of packed samples.
 */
final class WfdbDecoder {
    private final BinaryInput in;
    private final int format;
    private final int bits;

    /** Which sample of its group comes next. */
    private int phase;

    /** The bits of the group that have been read. */
    private int held;

    WfdbDecoder(BinaryInput in, int format) {
        this.in = in.order(format == 61 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        this.format = format;
        this.bits = switch (format) {
            case 8, 80 -> 8;
            case 310, 311 -> 10;
            case 212 -> 12;
            case 16, 61, 160 -> 16;
            case 24, 32 -> format;
            case 508, 516, 524 ->
                throw new NoSeriesException("it is a WFDB record that is compressed with FLAC; "
                        + "convert it to format 16 or 24 with WFDB's xform");
            default -> throw ShapeseekException.badInput("WFDB has no signal format " + format);
        };
    }

    /** Whether each sample is the difference from the one before it in its signal. */
    boolean givesDifferences() {
        return format == 8;
    }

    /** The lowest value of a format marks a sample as missing. */
    boolean isInvalid(long sample) {
        return !givesDifferences() && sample == -(1L << (bits - 1));
    }

    /** The most bytes that may fill up the last group of packed samples. */
    int maxPadding() {
        return bits % 8 == 0 ? 0 : 2;
    }

    boolean hasNext() throws IOException {
        return (format == 310 && phase == 2) || !in.atEnd();
    }

    int next() throws IOException {
        int unsigned = switch (format) {
            case 8 -> in.uint8();
            case 80 -> in.uint8() - 128;
            case 160 -> in.uint16() - 32_768;
            case 24 -> (int) in.read(SampleType.INT24);
            case 32 -> (int) in.uint32();
            case 212 -> next212();
            case 310 -> next310();
            case 311 -> next311();
            default -> in.uint16();
        };
        return (unsigned << (32 - bits)) >> (32 - bits);
    }

    /** Two samples in three bytes. The middle byte has the high four bits of each. */
    private int next212() throws IOException {
        if (advance(2) == 0) {
            held = in.uint16();
            return held;
        }
        return ((held >> 12) << 8) | in.uint8();
    }

    /** Three samples in two words. The third is made of the top five bits of each word. */
    private int next310() throws IOException {
        if (advance(3) == 2) {
            return ((held >> 11) & 0x1F) | ((held >>> 27) << 5);
        }
        int word = in.uint16();
        held = (held >>> 16) | (word << 16);
        return word >> 1;
    }

    /** Three samples in 32 bits, from the lowest bit up. */
    private int next311() throws IOException {
        int index = advance(3);
        held = index == 0 ? in.uint16() : held | (in.uint8() << (8 * (index + 1)));
        return held >> (10 * index);
    }

    private int advance(int groupSize) {
        int current = phase;
        phase = (phase + 1) % groupSize;
        return current;
    }
}
