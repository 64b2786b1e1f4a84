package org.shapeseek.scan;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchFilter;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.match.Matcher;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.Time;

/** Joins matches at consecutive starts into one, which it passes on at the first point that does not extend it. */
final class RunScan extends SeriesScan {
    private @Nullable Run open;

    /** A run while it grows. It keeps only its first values, so its size is bounded. */
    private static final class Run {
        final long start;
        final Time from;
        final DoubleArrayList values = new DoubleArrayList();
        long end;
        Time to;
        double distance = Double.POSITIVE_INFINITY;
        ValueRange range = new ValueRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

        Run(long start, Time from) {
            this.start = start;
            this.end = start;
            this.from = from;
            this.to = from;
        }
    }

    RunScan(ScanQuery query, RecentPoints points) {
        super(query, points);
    }

    @Override
    void window(Matcher matcher, double distance) throws IOException {
        if (!query.chooses(points, matcher.length())) {
            return;
        }
        int end = points.points();
        Run run = open != null ? open : new Run(count() - matcher.length(), points.time(end - matcher.length()));
        int from = (int) (run.end - points.start());
        double[] values = points.values(from, end);
        run.values.addElements(
                run.values.size(), values, from, Math.min(end - from, SearchSpec.MAX_RUN_VALUES - run.values.size()));
        run.range = run.range.with(ValueRange.of(values, from, end));
        run.distance = Math.min(run.distance, distance);
        run.end = count();
        run.to = points.time(end - 1);
        open = run;
    }

    @Override
    boolean afterPoint() throws IOException {
        if (open != null && open.end < count()) {
            close(open);
        }
        return sequencer.advance(count(), open != null ? open.start : count() + 1 - query.longest) || open != null;
    }

    @Override
    void end() throws IOException {
        if (open != null) {
            close(open);
        }
        super.end();
    }

    private void close(Run run) throws IOException {
        open = null;
        MatchFilter filter = query.matchFilter;
        if (filter.startsEarlyEnough(run.start)
                && filter.hasHeight(run.values.getDouble(0), run.range.low(), run.range.high())) {
            Match match = query.ranker.run(
                    points.series(),
                    run.start,
                    run.end - run.start,
                    run.distance,
                    Match.NO_DOC,
                    () -> run.range,
                    () -> run.to);
            double[] values = run.values.toDoubleArray();
            sequencer.add(new PendingHit(
                    match,
                    values,
                    () -> new Hit(
                            match.series(),
                            run.start,
                            run.from,
                            run.to,
                            run.distance,
                            DoubleList.of(values),
                            null,
                            null,
                            match.length(),
                            null,
                            null,
                            null,
                            null)));
        }
    }
}
