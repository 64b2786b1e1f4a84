package org.shapeseek.cluster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.scan.StreamScanner;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.PointCursor;
import org.shapeseek.series.SeriesInfo;

/** Lists the hits of one series from its points, which the client reads once. */
record ClientSideHits(SeriesReader reader, SearchSpec query, Cancellation cancellation) {
    /** Passes on the hits that start at this offset or later, and returns whether more are wanted. */
    boolean run(String series, long offset, IndexView.HitSink sink) throws IOException {
        SeriesInfo info = reader.require(series, "series").info();
        Deque<Hit> decided = new ArrayDeque<>();
        StreamScanner scanner =
                new StreamScanner(List.of(query.withoutHorizon().toQuery()), (hit, _) -> decided.add(hit));
        StreamScanner.Feed feed = scanner.open(series, info.labels(), info.from()::kind);
        PointCursor points = new PointCursor(reader.read(series, 0, info.points()));
        PointCursor ahead = new PointCursor(reader.read(series, 0, query.horizon() == 0 ? 0 : info.points()));
        Deque<Double> next = new ArrayDeque<>();
        long read = 0;
        for (boolean more = true; more; ) {
            cancellation.check();
            more = points.hasPoint();
            if (more) {
                feed.add(points.time(), points.value());
                points.advance();
            } else {
                scanner.finish();
            }
            for (Hit hit = decided.poll(); hit != null; hit = decided.poll()) {
                long anchor = requireNonNull(hit.confirmed()).offset();
                for (; ahead.hasPoint() && read <= anchor + query.horizon(); ahead.advance(), read++) {
                    next.add(ahead.value());
                }
                while (next.size() > Math.max(0, read - anchor)) {
                    next.remove();
                }
                if (hit.start() >= offset && !sink.accept(next.isEmpty() ? hit : withNext(hit, List.copyOf(next)))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static Hit withNext(Hit hit, List<Double> fromAnchor) {
        return new Hit(
                hit.series(),
                hit.start(),
                hit.from(),
                hit.to(),
                hit.distance(),
                hit.values(),
                hit.renaming(),
                fromAnchor.subList(1, fromAnchor.size()),
                hit.length(),
                hit.similarity(),
                hit.turns(),
                hit.confirmed(),
                fromAnchor.getFirst());
    }
}
