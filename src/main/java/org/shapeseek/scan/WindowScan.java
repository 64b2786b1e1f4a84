package org.shapeseek.scan;

import java.io.IOException;
import org.shapeseek.collect.Match;
import org.shapeseek.match.Matcher;

/** Makes a match of each window of consecutive points that passes the filters. */
final class WindowScan extends SeriesScan {
    WindowScan(ScanQuery query, RecentPoints points) {
        super(query, points);
    }

    @Override
    void window(Matcher matcher, double distance) throws IOException {
        if (query.accepts(points, matcher.length())) {
            Match match = query.ranker.window(
                    points, points.points() - matcher.length(), matcher.length(), distance, Match.NO_DOC);
            sequencer.add(points.hit(match, matcher, query.ranker.similarity(match)));
        }
    }

    @Override
    boolean afterPoint() throws IOException {
        return sequencer.advance(count(), count() + 1 - query.longest);
    }
}
