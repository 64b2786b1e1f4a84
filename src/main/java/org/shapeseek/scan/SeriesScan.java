package org.shapeseek.scan;

import java.io.IOException;
import org.shapeseek.match.Matcher;

/** One query on one series of a stream: it makes matches of what it is told, and passes them to a {@link HitSequencer}. */
abstract class SeriesScan {
    final ScanQuery query;
    final RecentPoints points;
    final HitSequencer sequencer;

    SeriesScan(ScanQuery query, RecentPoints points) {
        this.query = query;
        this.points = points;
        this.sequencer = new HitSequencer(query);
    }

    static SeriesScan of(ScanQuery query, RecentPoints points) {
        return query.spec.swing() != null
                ? new TurnScan(query, points)
                : query.spec.joinsRuns() ? new RunScan(query, points) : new WindowScan(query, points);
    }

    /** How many points the series has so far. */
    final long count() {
        return points.start() + points.points();
    }

    /** Is told that the window that ends with the latest point matches. */
    void window(Matcher matcher, double distance) throws IOException {}

    /** Is called after the latest point's windows. Returns whether it must be called after the next point, even if none matches. */
    abstract boolean afterPoint() throws IOException;

    /** Is told that the series has no more points. */
    void end() throws IOException {
        sequencer.finish(count());
    }
}
