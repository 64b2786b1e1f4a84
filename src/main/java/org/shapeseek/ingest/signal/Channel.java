package org.shapeseek.ingest.signal;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.shapeseek.ingest.cell.MissingValueMarkers;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/** One signal of a recording, as a series that is timed in seconds and labelled with its sampling rate and unit. */
final class Channel {
    static final String RATE_LABEL = "sampling_rate";

    /** The most signals in a recording. */
    static final int MAX_COUNT = 4096;

    private final SeriesSink.PointAppender points;
    private final MissingValueMarkers missing;
    private final double rate;

    /** The rate is in hertz, and the unit may be empty. */
    Channel(FileReadContext context, String name, double rate, String unit) {
        if (!isRate(rate)) {
            throw ShapeseekException.badInput("a sampling rate must be from 1e-12 to 1e15 Hz, got " + rate);
        }
        Map<String, String> labels = new HashMap<>(Map.of(RATE_LABEL, Decimals.format(rate)));
        if (!unit.isEmpty()) {
            labels.put("unit", unit);
        }
        this.points = context.open(() -> new SeriesSink.SeriesHeader(name, labels, TimeKind.NUMBER, true));
        this.missing = context.options().missing();
        this.rate = rate;
    }

    static boolean isRate(double hertz) {
        return hertz >= 1e-12 && hertz <= 1e15;
    }

    static int checkCount(long signals) {
        if (signals < 0 || signals > MAX_COUNT) {
            throw ShapeseekException.badInput(
                    "a recording has at most " + Text.count(MAX_COUNT, "signal") + ", got " + Text.grouped(signals));
        }
        return (int) signals;
    }

    /** Takes a name that is still free. Recordings repeat names: the second {@code ECG} becomes {@code ECG_2}. */
    static String claimName(String wanted, Set<String> taken) {
        String name = wanted;
        for (int copy = 2; !taken.add(name); copy++) {
            name = wanted + "_" + copy;
        }
        return name;
    }

    /** Adds the next sample of an unbroken recording. */
    void add(double value) throws IOException {
        add(0, points.rows(), value);
    }

    /** Adds a sample by its number within a stretch that starts at some second. */
    void add(double start, long sample, double value) throws IOException {
        points.add(TimeKeys.keyOf((start * rate + (double) sample) / rate), missing.filter(value));
    }
}
