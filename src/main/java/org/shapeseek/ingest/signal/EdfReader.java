package org.shapeseek.ingest.signal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/** The European Data Format, EDF+, and BioSemi's BDF, which has 24 bits a sample. The patient's fields are not read. */
public final class EdfReader {
    private static final int BLOCK = 256;
    private static final int MAX_RECORD_BYTES = 16 << 20;

    /** The version, the patient and the recording, and then the start's date and time and the header's size. */
    private static final Pattern MAGIC =
            Pattern.compile("(?:0 {7}|\u00FFBIOSEMI)[^\r\n]{160}(?:[ \\d]{2}\\D[ \\d]{2}\\D[ \\dy]{2}){2} *\\d");

    /** In EDF+, a record's first annotation is its start in seconds. */
    private static final Pattern ONSET = Pattern.compile("([+-]\\d{1,15}(?:\\.\\d*)?)[\u0014\u0015]");

    /** Where a signal lies in each record. */
    private record Slot(int offset, int samples) {}

    private record Signal(Channel channel, Slot slot, double low, double high, double digitalLow, double digitalHigh) {
        /** Divides last, so that round limits give round values. */
        double physical(double digital) {
            return (low * (digitalHigh - digital) + high * (digital - digitalLow)) / (digitalHigh - digitalLow);
        }
    }

    private final BinaryInput in;
    private final FileReadContext context;
    private final SampleType type;
    private final List<Signal> signals = new ArrayList<>();
    private final List<Slot> annotations = new ArrayList<>();
    private int recordBytes;

    private EdfReader(BinaryInput in, FileReadContext context, SampleType type) {
        this.in = in;
        this.context = context;
        this.type = type;
    }

    public static boolean recognizes(byte[] head) {
        return MAGIC.matcher(new String(head, 0, Math.min(head.length, BLOCK), ISO_8859_1))
                .lookingAt();
    }

    public static void read(BinaryInput in, FileReadContext context) throws IOException {
        SampleType type = in.text(184).startsWith("0") ? SampleType.INT16 : SampleType.INT24;
        long headerBytes = wholeNumber(in.text(8), "size");
        boolean discontinuous = in.text(44).startsWith("DF+D", 1);
        long records = wholeNumber(in.text(8), "number of records");
        double duration = number(in.text(8), "duration of a record");
        int count = Channel.checkCount(wholeNumber(in.text(4), "number of signals"));
        if (headerBytes != BLOCK * (count + 1L)) {
            throw ShapeseekException.badInput(
                    "its header's size does not fit its " + Text.count(count, "signal") + "; is it damaged?");
        }
        EdfReader reader = new EdfReader(in, context, type);
        reader.readSignalHeaders(count, duration);
        reader.readRecords(records, discontinuous);
    }

    private void readSignalHeaders(int count, double duration) throws IOException {
        List<String> labels = fields(count, 16);
        in.skip(80L * count);
        List<String> units = fields(count, 8);
        List<String> lows = fields(count, 8);
        List<String> highs = fields(count, 8);
        List<String> digitalLows = fields(count, 8);
        List<String> digitalHighs = fields(count, 8);
        in.skip(80L * count);
        List<String> sampleCounts = fields(count, 8);
        in.skip(32L * count);
        Set<String> names = new HashSet<>();
        for (int i = 0; i < count; i++) {
            long samples = wholeNumber(sampleCounts.get(i), "number of samples");
            if (samples < 0 || recordBytes + samples * type.bytes > MAX_RECORD_BYTES) {
                throw ShapeseekException.badInput(
                        "a record has at most 16 MB, got a signal with " + Text.count(samples, "sample") + " in each");
            }
            Slot slot = new Slot(recordBytes, (int) samples);
            recordBytes += slot.samples() * type.bytes;
            String label = labels.get(i);
            if (label.equals("EDF Annotations") || label.equals("BDF Annotations")) {
                annotations.add(slot);
                context.note("skipped its annotations");
            } else if (samples > 0) {
                String name = Channel.claimName(label.isEmpty() ? "signal" + i : label, names);
                double low = number(lows.get(i), "physical minimum");
                double high = number(highs.get(i), "physical maximum");
                double digitalLow = number(digitalLows.get(i), "digital minimum");
                double digitalHigh = number(digitalHighs.get(i), "digital maximum");
                boolean scaled = low != high && digitalLow != digitalHigh;
                // Records that last no time have one sample each, and no rate.
                double rate = duration == 0 && samples == 1 ? 1 : (double) samples / duration;
                Channel channel = new Channel(context, name, rate, scaled ? units.get(i) : "");
                if (scaled) {
                    signals.add(new Signal(channel, slot, low, high, digitalLow, digitalHigh));
                } else {
                    context.note(Text.quote(name) + " has no physical range, so it keeps its stored values");
                    signals.add(new Signal(channel, slot, 0, 1, 0, 1));
                }
            }
        }
        if (signals.isEmpty()) {
            throw new NoSeriesException("it is an EDF file with no signals, only annotations");
        }
    }

    /** The count is -1 while a recording is under way. */
    private void readRecords(long count, boolean discontinuous) throws IOException {
        for (long number = 0; count < 0 ? !in.atEnd() : number < count; number++) {
            byte[] bytes = in.bytes(recordBytes);
            ByteBuffer record = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
            double start = discontinuous ? onset(bytes, number) : 0;
            for (Signal signal : signals) {
                int samples = signal.slot().samples();
                long first = discontinuous ? 0 : number * samples;
                record.position(signal.slot().offset());
                for (int i = 0; i < samples; i++) {
                    signal.channel().add(start, first + i, signal.physical(type.get(record)));
                }
            }
        }
        if (!in.atEnd()) {
            context.note("skipped what follows the " + Text.count(count, "record") + " that its header counts");
        }
    }

    private double onset(byte[] record, long number) {
        Slot slot = annotations.isEmpty() ? new Slot(0, 0) : annotations.getFirst();
        Matcher onset = ONSET.matcher(new String(record, slot.offset(), slot.samples() * type.bytes, ISO_8859_1));
        if (!onset.lookingAt()) {
            throw ShapeseekException.badInput(
                    "it is discontinuous, but record " + (number + 1) + " does not say when it starts");
        }
        return Double.parseDouble(onset.group(1));
    }

    private List<String> fields(int count, int width) throws IOException {
        List<String> fields = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            fields.add(in.text(width).trim());
        }
        return fields;
    }

    private static double number(String field, String what) {
        double number = Decimals.parse(field.trim().replace(',', '.'));
        if (!Double.isFinite(number)) {
            throw ShapeseekException.badInput(
                    "its header's " + what + " must be a number, got " + Text.quote(field.trim()));
        }
        return number;
    }

    private static long wholeNumber(String field, String what) {
        double number = number(field, what);
        if (number != (int) number) {
            throw ShapeseekException.badInput(
                    "its header's " + what + " must be a whole number, got " + Text.quote(field.trim()));
        }
        return (long) number;
    }
}
