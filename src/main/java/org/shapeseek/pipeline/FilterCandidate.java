package org.shapeseek.pipeline;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Candidate;
import org.shapeseek.collect.Excerpt;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.series.Time;

/** A candidate that is another in all that a subclass does not override. */
abstract class FilterCandidate implements Candidate {
    private final Candidate in;

    FilterCandidate(Candidate in) {
        this.in = in;
    }

    @Override
    public long start() {
        return in.start();
    }

    @Override
    public long length() {
        return in.length();
    }

    @Override
    public double distance() {
        return in.distance();
    }

    @Override
    public int compared() {
        return in.compared();
    }

    @Override
    public long known() {
        return in.known();
    }

    @Override
    public long anchor() {
        return in.anchor();
    }

    @Override
    public @Nullable List<Long> turns() {
        return in.turns();
    }

    @Override
    public boolean flipped() {
        return in.flipped();
    }

    @Override
    public boolean unconfirmed() {
        return in.unconfirmed();
    }

    @Override
    public double firstValue() throws IOException {
        return in.firstValue();
    }

    @Override
    public ValueRange range() throws IOException {
        return in.range();
    }

    @Override
    public long firstTime() throws IOException {
        return in.firstTime();
    }

    @Override
    public long lastTime() throws IOException {
        return in.lastTime();
    }

    @Override
    public Time knownTime() throws IOException {
        return in.knownTime();
    }

    @Override
    public Excerpt excerpt() throws IOException {
        return in.excerpt();
    }
}
