package org.shapeseek.ingest.signal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Reads the signals of a WFDB record, as PhysioNet publishes them, in physical units. */
public final class WfdbReader {
    /** Opens a file that a header names. */
    @FunctionalInterface
    public interface SignalFiles {
        InputStream open(String name) throws IOException;
    }

    private static final double DEFAULT_GAIN = 200;

    private WfdbReader() {}

    public static void read(WfdbHeader header, SignalFiles files, FileReadContext context) throws IOException {
        if (header.signals().isEmpty()) {
            throw new NoSeriesException("it is a WFDB header that names no signal file");
        }
        Set<String> names = new HashSet<>();
        for (String file : header.files()) {
            List<SignalReader> signals = header.signals().stream()
                    .filter(signal -> signal.file().equals(file))
                    .map(signal ->
                            new SignalReader(signal, Channel.claimName(signal.name(), names), header.rate(), context))
                    .toList();
            try (InputStream in = files.open(file)) {
                readFrames(new BinaryInput(in), signals, header.frames(), context);
            } catch (EOFException e) {
                throw new EOFException("its signal file " + Text.quote(file) + " ends too soon");
            }
        }
    }

    private static void readFrames(BinaryInput in, List<SignalReader> signals, long frames, FileReadContext context)
            throws IOException {
        WfdbHeader.Signal first = signals.getFirst().signal;
        if (signals.stream().anyMatch(other -> other.signal.format() != first.format())) {
            throw ShapeseekException.badInput("the signals in " + Text.quote(first.file()) + " must have one format");
        }
        WfdbDecoder decoder = new WfdbDecoder(in, first.format());
        in.skip(first.offset());
        for (long frame = 0; frames == 0 ? decoder.hasNext() : frame < frames; frame++) {
            for (SignalReader signal : signals) {
                signal.readFrame(decoder, frame);
            }
        }
        if (in.skipToEnd() > decoder.maxPadding()) {
            context.note("skipped what follows the " + Text.count(frames, "frame") + " that its header counts in "
                    + Text.quote(first.file()));
        }
        if (frames > 0) {
            signals.forEach(signal -> signal.verifyChecksum(context));
        }
    }

    private static final class SignalReader {
        private final WfdbHeader.Signal signal;
        private final Channel channel;
        private final double gain;
        private long sample;
        private long sum;

        SignalReader(WfdbHeader.Signal signal, String name, double frameRate, FileReadContext context) {
            this.signal = signal;
            this.channel = new Channel(context, name, frameRate * signal.perFrame(), signal.unit());
            this.gain = signal.gain() == 0 ? DEFAULT_GAIN : signal.gain();
            this.sample = signal.initial();
            if (signal.gain() == 0) {
                context.note(Text.quote(name) + " is not calibrated, so it has WFDB's default gain of 200");
            }
            if (signal.skew() > 0) {
                context.note("skipped " + Text.count(signal.skew(), "frame") + " of " + Text.quote(name)
                        + ", which its skew puts before the start");
            }
        }

        void readFrame(WfdbDecoder decoder, long frame) throws IOException {
            for (int i = 0; i < signal.perFrame(); i++) {
                sample = decoder.next() + (decoder.givesDifferences() ? sample : 0);
                sum += sample;
                if (frame >= signal.skew()) {
                    channel.add(decoder.isInvalid(sample) ? Double.NaN : (double) (sample - signal.baseline()) / gain);
                }
            }
        }

        /** Published records have 0 where no checksum was computed. */
        void verifyChecksum(FileReadContext context) {
            Short checksum = signal.checksum();
            if (checksum == null || checksum == (short) sum) {
                return;
            }
            if (checksum != 0) {
                throw ShapeseekException.badInput("the checksum of " + Text.quote(signal.name()) + " in "
                        + Text.quote(signal.file()) + " is " + (short) sum + ", but the header says " + checksum
                        + "; is it damaged? To read it anyway, put 0 in the header");
            }
            context.note("did not verify the signals whose checksum is given as 0");
        }
    }
}
