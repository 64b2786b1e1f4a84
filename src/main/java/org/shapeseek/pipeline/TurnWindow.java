package org.shapeseek.pipeline;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.List;
import org.shapeseek.collect.Candidate;
import org.shapeseek.collect.Excerpt;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.turn.Turn;

/** Consecutive turning points that match, in a series with this kind of time. */
record TurnWindow(List<Turn> points, double distance, TimeKind kind, boolean flipped, boolean unconfirmed)
        implements Candidate {
    @Override
    public long start() {
        return points.getFirst().offset();
    }

    @Override
    public long length() {
        return points.getLast().offset() - start() + 1;
    }

    @Override
    public int compared() {
        return points.size();
    }

    @Override
    public long known() {
        return points.getLast().confirmedAt();
    }

    @Override
    public List<Long> turns() {
        long[] offsets = new long[points.size()];
        Arrays.setAll(offsets, i -> points.get(i).offset());
        return LongList.of(offsets);
    }

    @Override
    public double firstValue() {
        return points.getFirst().value();
    }

    @Override
    public ValueRange range() {
        return points.stream().skip(1).map(Turn::leg).reduce(ValueRange::with).orElseThrow();
    }

    @Override
    public long firstTime() {
        return points.getFirst().time();
    }

    @Override
    public long lastTime() {
        return points.getLast().time();
    }

    @Override
    public Time knownTime() {
        return new Time(kind, points.getLast().confirmedTime());
    }

    @Override
    public Excerpt excerpt() {
        return new Excerpt(
                points.stream().mapToDouble(Turn::value).toArray(),
                new Time(kind, points.getFirst().time()),
                new Time(kind, points.getLast().time()),
                knownTime());
    }
}
