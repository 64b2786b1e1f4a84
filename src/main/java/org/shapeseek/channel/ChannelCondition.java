package org.shapeseek.channel;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.MatchFilter;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.match.SharedOptions;
import org.shapeseek.match.Verifier;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.query.ChannelRules;
import org.shapeseek.query.QueryFields;

/** What one entry of {@code with} asks of a channel's stretch. It belongs to one thread. */
final class ChannelCondition {
    /** The most points, over all lengths, of the stretched patterns that it keeps. */
    private static final int MAX_KEPT_POINTS = 1 << 17;

    final double weight;

    /** The greatest distance that its least similarity allows. */
    final double ceiling;

    private final ChannelRules rules;
    private final double @Nullable [] pattern;
    private final boolean hasBounds;
    private final double minValue;
    private final double maxValue;
    private final MatchFilter heights;
    private final Int2ObjectLinkedOpenHashMap<Verifier> verifiers = new Int2ObjectLinkedOpenHashMap<>();
    private int keptPoints;

    ChannelCondition(ChannelRules rules, ChannelEntry entry) {
        Double least = entry.fields().get(SharedOptions.MIN_SIMILARITY);
        this.rules = rules;
        this.weight = rules.weight(entry);
        this.ceiling =
                least == null ? Double.POSITIVE_INFINITY : rules.similarity().maxDistance(least, 0);
        this.pattern = entry.pattern();
        this.hasBounds = entry.hasBounds();
        this.minValue = entry.fields().get(QueryFields.MIN_VALUE, Double.NEGATIVE_INFINITY);
        this.maxValue = entry.fields().get(QueryFields.MAX_VALUE, Double.POSITIVE_INFINITY);
        this.heights = new MatchFilter(entry.fields());
    }

    boolean hasPattern() {
        return pattern != null;
    }

    /** Whether its bounds hold of a stretch, and of the value that is in force at the time at which that begins. */
    boolean keepsBounds(ChannelPoints points, long time, long from, long to) throws IOException {
        if (!hasBounds) {
            return true;
        }
        long first = points.countBefore(time + 1) > from ? from : Math.max(0, from - 1);
        if (first >= to) {
            return false;
        }
        ValueRange range = points.range(first, to);
        return range.low() >= minValue
                && range.high() <= maxValue
                && (!heights.looksAtHeight()
                        || heights.hasHeight(points.values(first, first + 1)[0], range.low(), range.high()));
    }

    /** The distance of a stretch from its pattern, or any number above the limit if it is above that. */
    double distance(double[] values, double limit, Cancellation cancellation) {
        Verifier verifier = verifiers.getAndMoveToLast(values.length);
        if (verifier == null) {
            verifier = rules.matcher(requireNonNull(pattern), values.length).verifier();
            for (keptPoints += values.length; keptPoints > MAX_KEPT_POINTS; verifiers.removeFirst()) {
                keptPoints -= verifiers.firstIntKey();
            }
            verifiers.put(values.length, verifier);
        }
        return verifier.distance(values, 0, limit, cancellation);
    }
}
