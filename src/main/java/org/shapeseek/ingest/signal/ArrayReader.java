package org.shapeseek.ingest.signal;

import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;

/** Reads an array of numbers in one to three dimensions, with time along one of them. */
public final class ArrayReader {
    /** Takes one series' values in order. */
    @FunctionalInterface
    interface Values {
        void add(double value) throws IOException;
    }

    /** Starts a series, given its name within the array, which is empty if it is the only one. */
    @FunctionalInterface
    interface SeriesOpener {
        Values open(String name);
    }

    static final int MAX_SERIES = 2_000_000;

    private final long[] axes;
    private final boolean columnMajor;
    private final FileReadContext context;
    private final int timeAxis;
    private final int count;

    /**
     * Time runs along the longer axis of two, and the last of three. In column-major order, as in Fortran and MATLAB, the
     * first index changes fastest.
     */
    public ArrayReader(long[] axes, boolean columnMajor, FileReadContext context) {
        this(axes, columnMajor, axes.length == 3 ? 2 : longestAxis(axes), context);
    }

    /** For two axes, the user's layout overrides the guess of where time runs. */
    ArrayReader(long[] axes, boolean columnMajor, int likelyTimeAxis, FileReadContext context) {
        this.axes = axes;
        this.columnMajor = columnMajor;
        this.context = context;
        ReadOptions.Layout layout = axes.length == 2 ? context.options().layout() : null;
        timeAxis = layout == null ? likelyTimeAxis : layout == ReadOptions.Layout.COLUMNS ? 0 : 1;
        double series = product(0, timeAxis) * product(timeAxis + 1, axes.length);
        if (series > MAX_SERIES) {
            throw tooManySeries();
        }
        count = (int) series;
        if (axes.length == 2 && layout == null && series > 1) {
            context.note(
                    "read each " + (timeAxis == 0 ? "column" : "row") + " as a series",
                    "; %s overrides that",
                    option("layout", timeAxis == 0 ? "rows" : "columns"));
        } else if (axes.length == 3 && (timeAxis != 2 || length() < axes[longestAxis(axes)])) {
            context.note(
                    "took axis " + (timeAxis + 1) + " of 3 as the time; to change that, save it in two dimensions");
        }
    }

    /** The first, if several are as long. */
    static int longestAxis(long[] axes) {
        int longest = 0;
        for (int i = 1; i < axes.length; i++) {
            longest = axes[i] > axes[longest] ? i : longest;
        }
        return longest;
    }

    static ShapeseekException tooManySeries() {
        return withAdvice(
                ShapeseekException.badInput("an array holds at most " + Text.count(MAX_SERIES, "series")),
                "; is %s right?",
                option("layout"));
    }

    /** How many series there are. */
    int count() {
        return count;
    }

    /** How many values each series has. */
    long length() {
        return axes[timeAxis];
    }

    /** Reads series that are timed by their row numbers. */
    public void read(BinaryInput in, SampleType type) throws IOException {
        read(in, type, name -> untimed(context, name));
    }

    static Values untimed(FileReadContext context, String name) {
        SeriesSink.PointAppender points =
                context.open(() -> new SeriesSink.SeriesHeader(name, Map.of(), TimeKind.NUMBER, false));
        return value -> points.add(context.options().missing().filter(value));
    }

    void read(BinaryInput in, SampleType type, SeriesOpener opener) throws IOException {
        List<Values> series = new ArrayList<>();
        // How far apart the values of one series lie.
        long stride = (long) (columnMajor ? product(0, timeAxis) : product(timeAxis + 1, axes.length));
        long length = length();
        for (long at = 0, total = count * length; at < total; at++) {
            double value = in.read(type);
            int index = (int) (at / (stride * length) * stride + at % stride);
            if (index == series.size()) {
                series.add(opener.open(name(index)));
            }
            series.get(index).add(value);
        }
    }

    private String name(int index) {
        if (count == 1) {
            return "";
        }
        if (axes.length == 2) {
            return timeAxis == 0 ? "column" + (index + 1) : "row" + index;
        }
        long rows = axes[timeAxis == 0 ? 1 : 0];
        long dimensions = count / rows;
        return "row" + (columnMajor ? index % rows : index / dimensions) + "/dim"
                + (columnMajor ? index / rows : index % dimensions);
    }

    private double product(int fromAxis, int toAxis) {
        return Arrays.stream(axes, fromAxis, toAxis).asDoubleStream().reduce(1, (a, b) -> a * b);
    }
}
