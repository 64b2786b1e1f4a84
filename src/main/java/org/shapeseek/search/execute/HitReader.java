package org.shapeseek.search.execute;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;
import org.shapeseek.channel.ChannelComparer;
import org.shapeseek.channel.ChannelSource;
import org.shapeseek.collect.Excerpt;
import org.shapeseek.collect.Match;
import org.shapeseek.pipeline.HitBuilder;
import org.shapeseek.pipeline.Part;
import org.shapeseek.pipeline.PointLookup;
import org.shapeseek.query.Hit;
import org.shapeseek.query.QueryFields;
import org.shapeseek.series.Time;
import org.shapeseek.text.Text;

/** Reads what a hit shows and a match lacks: its values, its times, and what came next. It belongs to one thread. */
public final class HitReader {
    /** How many points are read at once, where they are not stored as they are searched. */
    public static final int BLOCK_STARTS = 64;

    /** A channel may have many more points than its hit, which no check of the query can know. */
    private static final int MAX_CHANNEL_VALUES = 10_000_000;

    private final SearchTask task;
    private final HitBuilder builder;
    private final ChannelSource channels;
    private @Nullable ChannelComparer comparer;
    private final IOFunction<Match, Part> locator;

    public HitReader(SearchSpace space) {
        this.task = space.task();
        this.channels = task.channels().newSource();
        this.builder = new HitBuilder(task.spec(), task.matchers());
        this.locator = space.hitParts().locator();
    }

    /** The hits of these matches, in the same order. They are read in the index's order, which is quicker. */
    public List<Hit> read(List<Match> matches) throws IOException {
        Hit[] hits = new Hit[matches.size()];
        int[] order = IntStream.range(0, hits.length).toArray();

        IntArrays.quickSort(order, (a, b) -> Match.AS_STORED.compare(matches.get(a), matches.get(b)));
        long channelValues = 0;
        for (int i : order) {
            task.cancellation().check();
            hits[i] = read(matches.get(i));
            for (Hit.Stretch stretch : hits[i].channels()) {
                channelValues += stretch.values().size();
            }
            if (channelValues > MAX_CHANNEL_VALUES) {
                throw QueryFields.LIMIT.error("the hits' channels would have more than "
                        + Text.grouped(MAX_CHANNEL_VALUES) + " values; lower limit, or give every");
            }
        }
        return List.of(hits);
    }

    Hit read(Match match) throws IOException {
        PointLookup points = new PointLookup(locator.apply(match).blocks());
        Time from = points.time(match.start());
        double[] values = values(match, points);
        Time to = points.time(match.end() - 1);
        Excerpt excerpt = new Excerpt(values, from, to, match.last() < match.end() ? to : points.time(match.last()));
        if (!task.spec().channels().isEmpty()) {
            excerpt = excerpt.with(stretches(match.series(), from, to));
        }
        int horizon = task.spec().horizon();
        return builder.build(
                match, excerpt, horizon == 0 ? null : points.values(match.anchor(), match.anchor() + 1 + horizon));
    }

    private List<Hit.Stretch> stretches(String series, Time from, Time to) throws IOException {
        comparer = comparer == null ? new ChannelComparer(task.spec().channels(), task.cancellation()) : comparer;
        return comparer.describe(requireNonNull(channels.of(series)), from.key(), to.key());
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
