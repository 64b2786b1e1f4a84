package org.shapeseek.channel;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.MatchFilter;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.match.DistanceBound;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.match.SharedOptions;
import org.shapeseek.match.Verifier;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.query.ChannelRules;
import org.shapeseek.query.QueryFields;
import org.shapeseek.sweep.WindowSet;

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
    private final Int2ObjectLinkedOpenHashMap<Stretched> byLength = new Int2ObjectLinkedOpenHashMap<>();
    private int keptPoints;

    /** Its pattern at one length. */
    private record Stretched(Matcher matcher, Verifier verifier) {}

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

    /** The same for a stretch of a block that has a point at the time at which it begins. */
    boolean keepsBounds(SeriesBlock block, int from, int to) throws IOException {
        if (!hasBounds) {
            return true;
        }
        double[] values = block.values(from, to);
        ValueRange range = ValueRange.of(values, from, to);
        return range.low() >= minValue
                && range.high() <= maxValue
                && (!heights.looksAtHeight() || heights.hasHeight(values[from], range.low(), range.high()));
    }

    /** Removes the windows of a block that break its bounds. There must be some windows. */
    void narrowByBounds(SeriesBlock block, int length, WindowSet windows) throws IOException {
        if (minValue > Double.NEGATIVE_INFINITY || maxValue < Double.POSITIVE_INFINITY) {
            int from = windows.first(0);
            int to = windows.last() + length;
            double[] values = block.values(from, to);
            // A window is read from its end, so that one value out of bounds rules out all the starts up to it.
            int good = from;
            for (int start = from; start >= 0; ) {
                int at = start + length - 1;
                int seen = Math.max(good, start);
                while (at >= seen && values[at] >= minValue && values[at] <= maxValue) {
                    at--;
                }
                good = start + length;
                for (int word = start >> 6; at >= seen && word <= Math.min(at >> 6, windows.words.length - 1); word++) {
                    long bits = (word == start >> 6 ? -1L << start : -1L) & (word == at >> 6 ? -1L >>> ~at : -1L);
                    windows.words[word] &= ~bits;
                }
                start = next(windows, at >= seen ? at + 1 : start + 1, to - length);
            }
            windows.unlistEmptyWords();
        }
        if (!windows.isEmpty()) {
            heights.narrowByHeight(block, length, windows);
        }
    }

    /** The lowest start from one index to another, or -1. It does not use the list of live words, which may be out of date. */
    private static int next(WindowSet windows, int from, int last) {
        for (int start = from; start <= last; start = (start | 63) + 1) {
            long bits = windows.words[start >> 6] >>> start;
            if (bits != 0) {
                return start + Long.numberOfTrailingZeros(bits);
            }
        }
        return -1;
    }

    /** The distance of a stretch from its pattern, or any number above the limit if it is above that. */
    double distance(double[] values, int from, int length, double limit, Cancellation cancellation) {
        return stretched(length).verifier.distance(values, from, limit, cancellation);
    }

    /** Bounds on that for the stretches of one length, or null if there are none. */
    @Nullable
    DistanceBound bound(int length, ScorerContext context) {
        return pattern == null ? null : stretched(length).matcher.bound(context);
    }

    private Stretched stretched(int length) {
        Stretched kept = byLength.getAndMoveToLast(length);
        if (kept == null) {
            Matcher matcher = rules.matcher(requireNonNull(pattern), length);
            kept = new Stretched(matcher, matcher.verifier());
            for (keptPoints += length; keptPoints > MAX_KEPT_POINTS; byLength.removeFirst()) {
                keptPoints -= byLength.firstIntKey();
            }
            byLength.put(length, kept);
        }
        return kept;
    }
}
