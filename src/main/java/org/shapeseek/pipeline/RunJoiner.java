package org.shapeseek.pipeline;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Candidate;
import org.shapeseek.collect.Excerpt;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.Time;

/** Joins windows at consecutive starts into one run, which it passes on once the next start is known not to match. */
final class RunJoiner implements MatchStage {
    private final MatchStage next;
    private final boolean readsPoints;
    private @Nullable Run open;

    /** @param readsPoints whether a later stage asks a run for its values or times */
    RunJoiner(boolean readsPoints, MatchStage next) {
        this.readsPoints = readsPoints;
        this.next = next;
    }

    @Override
    public double ceiling(long start, int compared) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public void accept(Candidate window) throws IOException {
        closeBefore(window.start());
        Run run = open == null ? new Run(window) : open;
        if (readsPoints) {
            run.read(window);
        }
        run.end = window.start() + window.length();
        run.distance = Math.min(run.distance, window.distance());
        open = run;
    }

    @Override
    public void advance(long nextStart, long nextKnown) throws IOException {
        closeBefore(nextStart);
        next.advance(open == null ? nextStart : open.start, open == null ? nextKnown : open.known());
    }

    private void closeBefore(long nextStart) throws IOException {
        Run run = open;
        if (run != null && nextStart > run.end - run.windowLength + 1) {
            open = null;
            next.accept(run);
        }
    }

    @Override
    public boolean holds(long from, long to) {
        return (open != null && open.start >= from && open.start < to) || next.holds(from, to);
    }

    @Override
    public void openTimes(LongConsumer times) {
        if (open != null) {
            times.accept(open.firstTime());
        }
    }

    /** A run while it grows. It keeps only its first values, so its size is bounded. */
    private static final class Run implements Candidate {
        final long start;
        final int windowLength;
        long end;
        double distance = Double.POSITIVE_INFINITY;
        private final DoubleArrayList values = new DoubleArrayList();
        private @Nullable ValueRange range;
        private @Nullable Time from;
        private @Nullable Time to;

        Run(Candidate first) {
            start = first.start();
            windowLength = first.compared();
        }

        void read(Candidate window) throws IOException {
            if (range == null) {
                Excerpt first = window.excerpt();
                values.addElements(0, first.values());
                range = window.range();
                from = first.from();
            } else {
                double value = ((Window) window).lastValue();
                if (values.size() < SearchSpec.MAX_RUN_VALUES) {
                    values.add(value);
                }
                range = range.with(new ValueRange(value, value));
            }
            to = window.knownTime();
        }

        @Override
        public long start() {
            return start;
        }

        @Override
        public long length() {
            return end - start;
        }

        @Override
        public double distance() {
            return distance;
        }

        @Override
        public int compared() {
            return windowLength;
        }

        /** A run is known to be over only at the point after it. */
        @Override
        public long anchor() {
            return end;
        }

        @Override
        public double firstValue() {
            return values.getDouble(0);
        }

        @Override
        public ValueRange range() {
            return requireNonNull(range);
        }

        @Override
        public long firstTime() {
            return requireNonNull(from).key();
        }

        @Override
        public long lastTime() {
            return knownTime().key();
        }

        @Override
        public Time knownTime() {
            return requireNonNull(to);
        }

        @Override
        public Excerpt excerpt() {
            return new Excerpt(values.toDoubleArray(), requireNonNull(from), knownTime(), knownTime());
        }
    }
}
