package org.shapeseek.engine;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.field.Amount;
import org.shapeseek.index.read.FillLimit;
import org.shapeseek.index.read.Overview;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.read.ViewedSeries;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.Points;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.turn.Turn;
import org.shapeseek.view.View;

/** Reads a stretch of one series through a view: its points, their outline, or its turning points. */
final class SeriesReading {
    private final IndexView index;
    private final View view;
    private final SeriesReader viewed;
    private final Cancellation cancellation;
    private final String series;

    SeriesReading(IndexView index, String series, View view, Cancellation cancellation) throws IOException {
        this.index = index;
        this.view = view;
        this.viewed = ViewedSeries.of(index, view, cancellation);
        this.cancellation = cancellation;
        this.series = series;
        if (FillLimit.appliesTo(view)) {
            FillLimit limit = new FillLimit(index, view, cancellation);
            limit.add(index.require(series, "series").info());
            limit.check();
        }
    }

    Points points(long start, int length) throws IOException {
        SeriesInfo info = viewed.require(series, "series").info();
        int count = Math.clamp(info.points() - start, 0, length);
        long[] times = new long[count];
        double[] values = new double[count];
        long from = Math.min(start, info.points());
        viewed.read(series, from, from + count).fill(times, values, 0, count);
        TimeKind kind = info.from().kind();
        return new Points(
                series,
                start,
                Arrays.stream(times).mapToObj(key -> new Time(kind, key)).toList(),
                DoubleList.of(values));
    }

    Overview overview(long start, long length, int buckets) throws IOException {
        SeriesInfo info = viewed.require(series, "series").info();
        long from = Math.min(start, info.points());
        long to = from + Math.min(length, info.points() - from);
        return view.resamples()
                ? Overview.of(info, viewed.read(series, from, to), from, to, buckets, cancellation)
                : index.overview(series, from, to, buckets);
    }

    List<Turn> turns(long start, long length, Amount swing) throws IOException {
        SeriesInfo info = viewed.require(series, "series").info();
        long end = start + Math.min(length, info.points() - start);
        return new TurnReader(viewed, cancellation).read(info, start, end, swing, false, Shapeseek.MAX_PAGE);
    }
}
