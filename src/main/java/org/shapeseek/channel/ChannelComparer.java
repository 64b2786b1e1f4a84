package org.shapeseek.channel;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.shapeseek.collect.Candidate;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.concurrent.WorkMeter;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.match.Similarity;
import org.shapeseek.query.ChannelRules;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.text.Decimals;

/** Holds a series' channels against a search's entries, during one match at a time. It belongs to one thread. */
public final class ChannelComparer {
    /** The distance of a match that a channel rules out, or that is above the ceiling. */
    public static final double RULED_OUT = -1;

    /** The distance of a match during which a channel has too few points for its pattern, or too many. */
    public static final double UNEVEN = -2;

    /** More than the rounding of a mean to nine decimals. */
    private static final double ROUNDING = 1e-9;

    final List<ChannelCondition> conditions;
    private final Similarity similarity;
    private final double totalWeight;
    private final int maxLength;
    private final Cancellation cancellation;
    private final WorkMeter work;
    private final long[] starts;
    private final long[] ends;

    public ChannelComparer(ChannelRules rules, Cancellation cancellation) {
        this.conditions = rules.entries().stream()
                .map(entry -> new ChannelCondition(rules, entry))
                .toList();
        this.similarity = rules.similarity();
        this.totalWeight = rules.totalWeight();
        this.maxLength = rules.maxLength();
        this.cancellation = cancellation;
        this.work = new WorkMeter(cancellation);
        this.starts = new long[conditions.size()];
        this.ends = new long[conditions.size()];
    }

    /** The greatest weighted sum of distances at which a match is within this ceiling, and so the most for its own series. */
    public double budget(double ceiling) {
        return totalWeight == 1 || ceiling < 0 ? ceiling : (ceiling + ROUNDING) * totalWeight;
    }

    /** The distance of a match over all its channels, or else {@link #RULED_OUT} or {@link #UNEVEN}. */
    public double distance(List<ChannelPoints> channels, Candidate match, double ceiling) throws IOException {
        long from = match.firstTime();
        long to = match.lastTime();
        for (int i = 0; i < conditions.size(); i++) {
            work.add(64);
            locate(channels, i, from, to);
            long points = ends[i] - starts[i];
            if (!conditions.get(i).keepsBounds(channels.get(i), from, starts[i], ends[i])) {
                return RULED_OUT;
            }
            if (conditions.get(i).hasPattern() && (!takes(points) || 2 * points < match.length())) {
                return UNEVEN;
            }
        }
        return mean(match.distance(), ceiling, (i, limit) -> {
            work.add(ends[i] - starts[i]);
            double[] values = channels.get(i).values(starts[i], ends[i]);
            return conditions.get(i).distance(values, 0, values.length, limit, cancellation);
        });
    }

    /** The same for a window whose stretches begin at this index of these blocks, and have its length, which it {@link #takes}. */
    double distance(List<SeriesBlock> blocks, int from, Candidate window, double ceiling) throws IOException {
        int length = (int) window.length();
        for (int i = 0; i < conditions.size(); i++) {
            work.add(length);
            if (!conditions.get(i).keepsBounds(blocks.get(i), from, from + length)) {
                return RULED_OUT;
            }
        }
        return mean(
                window.distance(),
                ceiling,
                (i, limit) -> conditions
                        .get(i)
                        .distance(blocks.get(i).values(from, from + length), from, length, limit, cancellation));
    }

    /** Whether any pattern can be compared with a stretch of this many points. */
    boolean takes(long points) {
        return points >= 2 && points <= maxLength;
    }

    /** Whether some channel counts in a match's distance. */
    boolean weighs() {
        return totalWeight > 1;
    }

    /** The distance of each channel's stretch, or any number above the limit if it is above that. */
    @FunctionalInterface
    private interface Distances {
        double of(int channel, double limit) throws IOException;
    }

    private double mean(double own, double ceiling, Distances distances) throws IOException {
        double sum = own;
        double budget = budget(ceiling);
        for (int i = 0; i < conditions.size() && sum <= budget; i++) {
            ChannelCondition condition = conditions.get(i);
            double limit = Math.min(
                    condition.ceiling,
                    condition.weight == 0 ? Double.POSITIVE_INFINITY : (budget - sum) / condition.weight);
            if (condition.hasPattern() && (condition.weight > 0 || limit < Double.POSITIVE_INFINITY)) {
                double distance = distances.of(i, limit);
                if (distance > limit) {
                    return RULED_OUT;
                }
                sum += condition.weight * distance;
            }
        }
        double mean = totalWeight == 1 ? sum : Decimals.toNinePlaces(sum / totalWeight);
        return mean <= ceiling ? mean : RULED_OUT;
    }

    private void locate(List<ChannelPoints> channels, int i, long from, long to) throws IOException {
        starts[i] = channels.get(i).countBefore(from);
        ends[i] = channels.get(i).countBefore(to + 1);
    }

    /** Whether each channel with a pattern has a later step than this one. */
    public boolean goOnAfter(List<ChannelPoints> channels, long time) throws IOException {
        for (int i = 0; i < conditions.size(); i++) {
            if (conditions.get(i).hasPattern() && !channels.get(i).goesOnAfter(time)) {
                return false;
            }
        }
        return true;
    }

    /** What the channels did during a match that they allow, from one time to another. */
    public List<Hit.Stretch> describe(List<ChannelPoints> channels, long from, long to) throws IOException {
        List<Hit.Stretch> stretches = new ArrayList<>();
        for (int i = 0; i < conditions.size(); i++) {
            locate(channels, i, from, to);
            ChannelCondition condition = conditions.get(i);
            double[] values = channels.get(i)
                    .values(
                            starts[i],
                            condition.hasPattern()
                                    ? ends[i]
                                    : Math.min(ends[i], starts[i] + SearchSpec.MAX_RUN_VALUES));
            Double alike = condition.hasPattern()
                    ? Double.valueOf(similarity.of(
                            condition.distance(values, 0, values.length, Double.POSITIVE_INFINITY, cancellation),
                            values.length))
                    : null;
            stretches.add(new Hit.Stretch(
                    channels.get(i).series(), starts[i], ends[i] - starts[i], DoubleList.of(values), alike));
        }
        return List.copyOf(stretches);
    }
}
