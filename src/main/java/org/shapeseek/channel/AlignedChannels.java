package org.shapeseek.channel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.shapeseek.collect.Candidate;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.match.DistanceBound;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.sweep.WindowSet;

/**
 * The quick way for channels that share the times of a block, where a window's stretch has the window's own indexes. It
 * drops many windows at once, and only those that a {@link ChannelComparer} would rule out. It belongs to one thread.
 */
public final class AlignedChannels {
    /** Testing a block's windows at once costs about as much as ruling out one window for every so many of them. */
    private static final int WINDOWS_PER_MATCH = 128;

    private final ChannelComparer comparer;
    private final List<ChannelCondition> conditions;
    private final ScorerContext own;
    private final List<ScorerContext> contexts;
    private final BoundSum sum;
    private final List<SeriesBlock> blocks = new ArrayList<>();
    private long alignedBlock = -1;
    private long start;
    private int used;

    /** How many windows may be tested at once for the matches that were ruled out one by one. So few matches cost next to nothing. */
    private long credit;

    /** @param own the context of the scorers of the searched series */
    public AlignedChannels(ChannelComparer comparer, ScorerContext own, int starts) {
        this.comparer = comparer;
        this.conditions = comparer.conditions;
        this.own = own;
        this.contexts = conditions.stream()
                .map(_ -> new ScorerContext(own.kernels(), false, own.capacity()))
                .toList();
        this.sum = new BoundSum(starts);
    }

    /** Gives the exact distance over all channels of the window at an index, or a negative number if it is not wanted. */
    @FunctionalInterface
    public interface Judge {
        double distance(int start) throws IOException;
    }

    /** Removes windows that the channels rule out, or put above the ceiling, or above a neighbour that stays. */
    public void narrow(
            List<ChannelPoints> channels,
            SeriesBlock lead,
            Matcher matcher,
            WindowSet windows,
            double ceiling,
            int neighbourhood,
            Judge judge)
            throws IOException {
        int length = matcher.length();
        boolean tests = credit > 0;
        if (!(tests || comparer.weighs())
                || !comparer.takes(length)
                || !align(channels, lead, windows.last() + length)) {
            return;
        }
        credit -= tests ? windows.size() : 0;
        for (int i = 0; tests && i < conditions.size() && !windows.isEmpty(); i++) {
            ChannelCondition condition = conditions.get(i);
            condition.narrowByBounds(blocks.get(i), length, windows);
            DistanceBound bound =
                    condition.ceiling < Double.POSITIVE_INFINITY ? condition.bound(length, contexts.get(i)) : null;
            if (bound != null) {
                sum.narrow(List.of(new BoundSum.Term(bound, blocks.get(i), 1)), condition.ceiling, windows);
            }
        }
        if (comparer.weighs() && !windows.isEmpty()) {
            narrowBySum(lead, matcher, windows, ceiling, neighbourhood, judge);
        }
    }

    private void narrowBySum(
            SeriesBlock lead, Matcher matcher, WindowSet windows, double ceiling, int neighbourhood, Judge judge)
            throws IOException {
        DistanceBound leading = matcher.bound(own);
        List<BoundSum.Term> terms = new ArrayList<>();
        if (leading != null) {
            terms.add(new BoundSum.Term(leading, lead, 1));
        }
        for (int i = 0; i < conditions.size(); i++) {
            ChannelCondition condition = conditions.get(i);
            DistanceBound bound = condition.weight > 0 ? condition.bound(matcher.length(), contexts.get(i)) : null;
            if (bound != null) {
                terms.add(new BoundSum.Term(bound, blocks.get(i), condition.weight));
            }
        }
        if (terms.isEmpty()) {
            return;
        }
        sum.narrow(terms, comparer.budget(ceiling), windows);
        for (int first = windows.next(0); leading != null && neighbourhood > 1 && first >= 0; ) {
            int end = (int) Math.min(lead.points(), (long) first + neighbourhood);
            int second = windows.next(first + 1);
            double best = second >= 0 && second < end ? judge.distance(sum.least(windows, first, end)) : -1;
            if (best >= 0) {
                sum.tighten(windows, first, end, comparer.budget(best));
            }
            first = windows.next(end);
        }
    }

    /** Whether all the channels share the first so many times of a block. */
    private boolean align(List<ChannelPoints> channels, SeriesBlock lead, int needed) throws IOException {
        if (alignedBlock != own.scratch().block() || (!blocks.isEmpty() && needed > used)) {
            alignedBlock = own.scratch().block();
            start = lead.start();
            used = Math.max(needed, lead.points() - 1);
            blocks.clear();
            for (int i = 0; i < channels.size(); i++) {
                SeriesBlock block = channels.get(i).alongside(lead, used);
                if (block == null) {
                    blocks.clear();
                    break;
                }
                blocks.add(block);
                contexts.get(i).scratch().nextBlock();
            }
        }
        return !blocks.isEmpty();
    }

    /** As {@link ChannelComparer#distance}, for a window of the block that is being scored. */
    public double distance(List<ChannelPoints> channels, Candidate window, double ceiling) throws IOException {
        long index = window.start() - start;
        double distance = alignedBlock == own.scratch().block()
                        && !blocks.isEmpty()
                        && index + window.length() <= used
                        && comparer.takes(window.length())
                ? comparer.distance(blocks, (int) index, window, ceiling)
                : comparer.distance(channels, window, ceiling);
        credit += distance < 0 ? WINDOWS_PER_MATCH : 0;
        return distance;
    }
}
