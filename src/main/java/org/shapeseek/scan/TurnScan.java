package org.shapeseek.scan;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.util.List;
import org.shapeseek.collect.Match;
import org.shapeseek.match.Matcher;
import org.shapeseek.query.Hit;
import org.shapeseek.series.Time;
import org.shapeseek.turn.Turn;
import org.shapeseek.turn.TurnWindows;

/** Makes a match of each window of turning points, at the point that confirms its last turn. */
final class TurnScan extends SeriesScan implements TurnWindows.Listener {
    private final Matcher matcher;
    private final TurnWindows turns;
    private boolean started;

    TurnScan(ScanQuery query, RecentPoints points) {
        super(query, points);
        this.matcher = query.matchers.getFirst();
        this.turns = new TurnWindows(
                points.series(), query.spec, query.turnVerifiers().get(), query.matchFilter, true, this);
    }

    @Override
    boolean afterPoint() throws IOException {
        turns.add(points, started ? points.points() - 1 : 0, points.points());
        started = true;
        sequencer.advance(count(), turns.nextStart());
        return true;
    }

    @Override
    public double ceiling() {
        return query.ceiling(matcher.length());
    }

    @Override
    public void match(List<Turn> window, double distance) throws IOException {
        if (distance <= ceiling()) {
            Match match = turns.toMatch(window, distance, query.ranker, points::kind, Match.NO_DOC);
            double[] values = TurnWindows.valuesOf(window);
            Time from = new Time(points.kind(), window.getFirst().time());
            Time to = new Time(points.kind(), window.getLast().time());
            Hit.Confirmation confirmed = new Hit.Confirmation(match.anchor(), points.time(points.points() - 1));
            sequencer.add(new PendingHit(
                    match,
                    values,
                    () -> new Hit(
                            match.series(),
                            match.start(),
                            from,
                            to,
                            distance,
                            DoubleList.of(values),
                            matcher.renaming(values),
                            null,
                            match.length(),
                            query.ranker.similarity(match),
                            match.turns(),
                            confirmed,
                            null)));
        }
    }
}
