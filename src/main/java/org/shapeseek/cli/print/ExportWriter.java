package org.shapeseek.cli.print;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.shapeseek.csv.CsvOutput;
import org.shapeseek.engine.Engine;
import org.shapeseek.index.read.DamageReport;
import org.shapeseek.ingest.format.ShapeseekExportFormat;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;
import org.shapeseek.view.View;

/** Prints one export. If it cannot be whole, it goes on with the other series, and ends in a line that says so. */
public final class ExportWriter {
    /** So many failures in a row mean that the disk or the cluster is gone, and each further try may take long. */
    private static final int MAX_FAILURES_IN_A_ROW = 100;

    private final Console console;
    private final long[] times = new long[4096];
    private final double[] values = new double[times.length];
    private final List<String> unreadable = new ArrayList<>();
    private int failuresInARow;
    private long whole;
    private boolean started;

    public ExportWriter(Console console) {
        this.console = console;
    }

    /** Returns how many series were printed, or throws if the export is incomplete. */
    public long print(Engine index, String glob, View view) {
        try {
            index.forEach(glob, view, this::print, this::giveUp);
        } catch (RuntimeException | Error e) {
            if (!started
                    && e instanceof ShapeseekException refusal
                    && refusal.code() == ShapeseekException.Code.BAD_INPUT) {
                throw e; // A refused request prints nothing.
            }
            endIncomplete("it stopped early" + (unreadable.isEmpty() ? "" : ", and " + losses()));
            throw e;
        }
        if (!unreadable.isEmpty()) {
            endIncomplete(losses());
            throw new ShapeseekException(
                    ShapeseekException.Code.STORAGE, null, "the export is incomplete: " + losses());
        }
        start();
        return whole;
    }

    private void start() {
        if (!started) {
            console.println(ShapeseekExportFormat.COLUMNS);
        }
        started = true;
    }

    private String losses() {
        return "rows are missing from " + Text.grouped(unreadable.size()) + " series: " + Text.some(unreadable);
    }

    private void endIncomplete(String why) {
        start();
        console.println(CsvOutput.text(ShapeseekExportFormat.INCOMPLETE + why));
        console.flush();
    }

    private void print(SeriesInfo info, TimeKind kind, SeriesSource.Opener source) {
        start();
        String name = CsvOutput.text(info.name());
        String labels = CsvOutput.labels(info.labels());
        PointReader points = null;
        while (true) {
            int count;
            try { // Only reading is tried here: a failure of the output ends the export.
                points = points == null ? source.open() : points;
                count = points.read(times, values, 0, times.length);
            } catch (IOException | RuntimeException e) {
                giveUp(info.name(), e);
                return;
            }
            if (count <= 0) {
                whole++;
                failuresInARow = 0;
                return;
            }
            for (int i = 0; i < count; i++) {
                Time time = new Time(kind, times[i]);
                console.println(name + "," + time + "," + Decimals.format(values[i]) + "," + labels);
                labels = "";
            }
        }
    }

    private void giveUp(String series, Exception cause) {
        unreadable.add(series);
        String why = cause instanceof ShapeseekException ? String.valueOf(cause.getMessage()) : cause.toString();
        String named = "series " + Text.quote(series);
        console.note("shapeseek: " + (why.startsWith(named) ? why : named + " cannot be read: " + why));
        // Damage names its series and is found at once, so a long stretch of it is worth passing.
        boolean damage = cause instanceof ShapeseekException refusal
                && DamageReport.seriesOf(refusal).isPresent();
        if (!damage && ++failuresInARow == MAX_FAILURES_IN_A_ROW) {
            throw new ShapeseekException(
                    ShapeseekException.Code.STORAGE,
                    "the export stopped after " + MAX_FAILURES_IN_A_ROW + " series in a row could not be read",
                    cause);
        }
    }
}
