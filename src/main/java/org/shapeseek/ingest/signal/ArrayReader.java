package org.shapeseek.ingest.signal;

import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;

/** Reads an array of numbers in one to three dimensions. Time runs along the longer axis of two, and the last of three. */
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
    private final boolean down;
    private final int count;

    /** In column-major order, as in Fortran and MATLAB, the first index changes fastest. */
    public ArrayReader(long[] axes, boolean columnMajor, FileReadContext context) {
        this.axes = axes;
        this.columnMajor = columnMajor;
        this.context = context;
        ReadOptions.Layout layout = context.options().layout();
        down = axes.length == 2 && (layout == null ? axes[0] >= axes[1] : layout == ReadOptions.Layout.COLUMNS);
        double series = axes.length == 1 ? 1 : down ? (double) axes[1] : (double) axes[0] * (double) dimensions();
        if (series > MAX_SERIES) {
            throw tooManySeries();
        }
        count = (int) series;
        if (axes.length == 2 && layout == null && series > 1) {
            context.note("read each " + (down ? "column" : "row") + " as a series; --layout "
                    + (down ? "rows" : "columns") + " overrides that");
        }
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
        return axes[down ? 0 : axes.length - 1];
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
        boolean interleaved = down != columnMajor;
        long length = length();
        for (long at = 0, total = count * length; at < total; at++) {
            double value = in.read(type);
            int index = (int) (interleaved ? at % count : at / length);
            if (index == series.size()) {
                series.add(opener.open(name(index)));
            }
            series.get(index).add(value);
        }
    }

    private String name(int index) {
        if (count == 1 || down) {
            return count == 1 ? "" : "column" + (index + 1);
        }
        String row = "row" + (columnMajor ? index % axes[0] : index / dimensions());
        return axes.length == 3 ? row + "/dim" + (columnMajor ? index / axes[0] : index % dimensions()) : row;
    }

    private long dimensions() {
        return axes.length == 3 ? axes[1] : 1;
    }
}
