package org.shapeseek.ingest.signal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * A WFDB record's {@code .hea} file, as header(5) of the WFDB Applications Guide describes it.
 *
 * @param rate frames in a second
 * @param frames how many the record has, or 0 if the header does not say
 */
public record WfdbHeader(double rate, long frames, List<Signal> signals) {
    public static final int MAX_BYTES = 1 << 20;

    private static final String NUMBER = "[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,3})?";
    private static final String INTEGER = "[-+]?\\d{1,10}";
    private static final Pattern RECORD_LINE = Pattern.compile("[^\\s/]+(?<segments>/\\d+)?\\s+(?<signals>\\d{1,9})"
            + "(?:\\s+(?<rate>" + NUMBER + ")(?:[/(]\\S*)?(?:\\s+(?<frames>\\d{1,18})(?:\\s.*)?)?)?");

    /** Each field may be left out, together with all that follow it. */
    private static final Pattern SIGNAL_LINE = Pattern.compile("(?<file>\\S+)\\s+(?<format>\\d{1,3})"
            + "(?:x(?<perFrame>\\d{1,6}))?(?::(?<skew>\\d{1,9}))?(?:\\+(?<offset>\\d{1,18}))?"
            + "(?:\\s+(?<gain>" + NUMBER + ")(?:\\((?<baseline>" + INTEGER + ")\\))?(?:/(?<unit>\\S*))?"
            + "(?:\\s+\\d+(?:\\s+(?<zero>" + INTEGER + ")(?:\\s+(?<initial>" + INTEGER + ")"
            + "(?:\\s+(?<checksum>" + INTEGER + ")(?:\\s+-?\\d+(?:\\s++(?<name>.*))?)?)?)?)?)?)?");

    /**
     * One signal's line.
     *
     * @param skew how many frames of the file come before its first sample
     * @param offset how many bytes of the file come before any sample
     * @param gain stored units in a physical one, or 0 if it is not calibrated
     * @param initial what the first difference of format 8 is added to
     * @param checksum the sum of its samples in 16 bits, or null
     */
    record Signal(
            String file,
            int format,
            int perFrame,
            long skew,
            long offset,
            double gain,
            long baseline,
            String unit,
            long initial,
            @Nullable Short checksum,
            String name) {}

    public static WfdbHeader parse(byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw ShapeseekException.badInput("a WFDB header has at most 1 MB");
        }
        List<String> lines = lines(bytes);
        Matcher record = match(RECORD_LINE, lines.isEmpty() ? "" : lines.getFirst(), "record");
        if (record.group("segments") != null) {
            throw new NoSeriesException("it only lists the segments of a WFDB record; "
                    + "when their folder is given, each is read as a record of its own");
        }
        int count = Channel.checkCount(integer(record, "signals", 0));
        if (lines.size() <= count) {
            throw ShapeseekException.badInput("it counts " + Text.count(count, "signal") + " but describes "
                    + (lines.size() - 1) + "; is it cut short?");
        }
        List<Signal> signals = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Signal signal = signal(match(SIGNAL_LINE, lines.get(i + 1), "signal"), i);
            if (signal.format() != 0 && !signal.file().equals("~")) { // Those are placeholders, with no samples.
                signals.add(signal);
            }
        }
        return new WfdbHeader(Double.parseDouble(text(record, "rate", "250")), integer(record, "frames", 0), signals);
    }

    /** The names of the files that hold the samples. */
    public List<String> files() {
        return signals.stream().map(Signal::file).distinct().toList();
    }

    private static Signal signal(Matcher line, int index) {
        long zero = integer(line, "zero", 0);
        return new Signal(
                text(line, "file", ""),
                (int) integer(line, "format", 0),
                (int) Math.max(1, integer(line, "perFrame", 1)),
                integer(line, "skew", 0),
                integer(line, "offset", 0),
                Double.parseDouble(text(line, "gain", "0")),
                integer(line, "baseline", zero),
                text(line, "unit", "mV"),
                integer(line, "initial", zero),
                line.group("checksum") == null ? null : Short.valueOf((short) integer(line, "checksum", 0)),
                text(line, "name", "signal" + index));
    }

    private static List<String> lines(byte[] bytes) {
        return new String(bytes, UTF_8)
                .replace("\uFEFF", "")
                .lines()
                .map(String::trim)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList();
    }

    private static Matcher match(Pattern pattern, String line, String what) {
        Matcher matcher = pattern.matcher(line);
        if (!matcher.matches()) {
            throw ShapeseekException.badInput(Text.quote(line) + " does not describe a WFDB " + what);
        }
        return matcher;
    }

    private static String text(Matcher line, String field, String otherwise) {
        String text = line.group(field);
        return text == null ? otherwise : text;
    }

    private static long integer(Matcher line, String field, long otherwise) {
        return Long.parseLong(text(line, field, Long.toString(otherwise)));
    }
}
