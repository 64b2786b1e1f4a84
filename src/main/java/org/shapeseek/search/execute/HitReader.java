package org.shapeseek.search.execute;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOFunction;
import org.shapeseek.collect.Excerpt;
import org.shapeseek.collect.Match;
import org.shapeseek.pipeline.HitBuilder;
import org.shapeseek.pipeline.Part;
import org.shapeseek.pipeline.PointLookup;
import org.shapeseek.query.Hit;
import org.shapeseek.series.Time;

/** Reads what a hit shows and a match lacks: its values, its times, and what came next. It belongs to one thread. */
public final class HitReader {
    /** How many points are read at once, where they are not stored as they are searched. */
    public static final int BLOCK_STARTS = 64;

    private final SearchTask task;
    private final HitBuilder builder;
    private final IOFunction<Match, Part> locator;

    public HitReader(SearchSpace space) {
        this.task = space.task();
        this.builder = new HitBuilder(task.spec(), task.matchers());
        this.locator = space.hitParts().locator();
    }

    /** The hits of these matches, in the same order. They are read in the index's order, which is quicker. */
    public List<Hit> read(List<Match> matches) throws IOException {
        Hit[] hits = new Hit[matches.size()];
        int[] order = IntStream.range(0, hits.length).toArray();

        IntArrays.quickSort(order, (a, b) -> Match.AS_STORED.compare(matches.get(a), matches.get(b)));
        for (int i : order) {
            task.cancellation().check();
            hits[i] = read(matches.get(i));
        }
        return List.of(hits);
    }

    Hit read(Match match) throws IOException {
        PointLookup points = new PointLookup(locator.apply(match).blocks());
        Time from = points.time(match.start());
        double[] values = values(match, points);
        Time to = points.time(match.end() - 1);
        Excerpt excerpt = new Excerpt(values, from, to, match.last() < match.end() ? to : points.time(match.last()));
        int horizon = task.spec().horizon();
        return builder.build(
                match, excerpt, horizon == 0 ? null : points.values(match.anchor(), match.anchor() + 1 + horizon));
    }

    private double[] values(Match match, PointLookup points) throws IOException {
        List<Long> turns = match.turns();
        if (turns == null) {
            return points.values(
                    match.start(),
                    match.start() + Math.min(match.length(), task.spec().valuesPerHit()));
        }
        double[] values = new double[turns.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = points.value(turns.get(i));
        }
        return values;
    }
}
