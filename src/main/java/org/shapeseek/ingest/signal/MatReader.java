package org.shapeseek.ingest.signal;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.util.IOSupplier;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/** Reads the arrays of real numbers in a MATLAB file of level 4 or 5, also those in structs and cells. */
public final class MatReader {
    private MatReader() {}

    public static boolean recognizes(byte[] head) {
        return Mat5Parser.recognizes(head) || Mat4Parser.recognizes(head);
    }

    /** Reads the file twice, since the times may come after the values. */
    public static void read(byte[] head, IOSupplier<InputStream> file, FileReadContext context) throws IOException {
        MatTiming timing = new MatTiming();
        walk(head, file, timing);
        SeriesCollector collector = new SeriesCollector(timing, context);
        walk(head, file, collector);
        collector.finish();
    }

    private static void walk(byte[] head, IOSupplier<InputStream> file, MatVisitor visitor) throws IOException {
        try (InputStream in = file.get()) {
            if (Mat5Parser.recognizes(head)) {
                Mat5Parser.walk(new BinaryInput(in), visitor);
            } else {
                Mat4Parser.walk(new BinaryInput(in), visitor);
            }
        }
    }

    private static final class SeriesCollector implements MatVisitor {
        private static final int MAX_NAMED = 6;

        private final MatTiming timing;
        private final FileReadContext context;
        private final Map<String, MatTiming.Axis> axesMet = new LinkedHashMap<>();
        private final Set<String> axesUsed = new HashSet<>();
        private final List<String> firstSkipped = new ArrayList<>();
        private long skipped;
        private long series;

        SeriesCollector(MatTiming timing, FileReadContext context) {
            this.timing = timing;
            this.context = context;
        }

        @Override
        public void numbers(String name, long[] shape, SampleType type, BinaryInput values) throws IOException {
            long[] axes = Arrays.stream(shape).filter(axis -> axis != 1).toArray();
            MatTiming.Axis axis = axes.length == 1 ? timing.axisOf(name, axes[0]) : null;
            MatTiming.Rate rate = timing.rateOf(name);
            if (axis != null && axis.name().equals(name)) {
                axesMet.put(name, axis);
            } else if (axes.length == 0
                    || axes.length > 3
                    || Arrays.stream(axes).anyMatch(size -> size == 0)) {
                if (rate == null || !rate.name().equals(name)) {
                    other(name);
                }
            } else {
                ArrayReader array = new ArrayReader(axes, true, timing.timeDimension(name, axes), context);
                series += array.count();
                if (series > ArrayReader.MAX_SERIES) {
                    throw ArrayReader.tooManySeries();
                }
                array.read(values, type, part -> open(name, part, array.length()));
            }
        }

        private ArrayReader.Values open(String array, String part, long length) {
            String name = part.isEmpty() ? array : array + "/" + part;
            MatTiming.Axis axis = timing.axisOf(array, length);
            MatTiming.Rate rate = timing.rateOf(array);
            if (axis != null) {
                if (axesUsed.add(axis.name()) && axesUsed.size() <= MAX_NAMED) {
                    context.note("took " + Text.quote(axis.name()) + " as the time of the arrays of its length");
                }
                Map<String, String> labels =
                        rate == null ? Map.of() : Map.of(Channel.RATE_LABEL, Decimals.format(rate.hertz()));
                SeriesSink.PointAppender points =
                        context.open(() -> new SeriesSink.SeriesHeader(name, labels, TimeKind.NUMBER, true));
                return value -> points.add(
                        TimeKeys.keyOf(axis.times().getDouble((int) points.rows())),
                        context.options().missing().filter(value));
            }
            if (rate == null) {
                return ArrayReader.untimed(context, name);
            }
            context.note("took " + Text.quote(MatTiming.ownName(rate.name())) + " as the sampling rate in hertz");
            return new Channel(context, name, rate.hertz(), "")::add;
        }

        @Override
        public void other(String name) {
            if (++skipped <= MAX_NAMED) {
                firstSkipped.add(name);
            }
        }

        void finish() throws IOException {
            axesMet.keySet().removeAll(axesUsed);
            for (MatTiming.Axis unused : axesMet.values()) { // With nothing to time, it is a series after all.
                ArrayReader.Values values = ArrayReader.untimed(context, unused.name());
                for (int i = 0; i < unused.times().size(); i++) {
                    values.add(unused.times().getDouble(i));
                }
            }
            String names = Text.some(firstSkipped)
                    + (skipped > MAX_NAMED ? " and " + Text.grouped(skipped - MAX_NAMED) + " more" : "");
            if (series == 0 && axesMet.isEmpty() && skipped > 0) {
                throw new NoSeriesException("it is a MATLAB file with no array of real numbers, only " + names
                        + "; save a table or timetable with writetable or writetimetable");
            }
            if (skipped > 0) {
                context.note("skipped what is not an array of real numbers in 1 to 3 dimensions: " + names);
            }
        }
    }
}
