package org.shapeseek.mode.correlation;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.QuickStretcher;

/**
 * A pattern that moves, at several lengths and with no warp. The matchers of its lengths share one {@link LengthTree}.
 * Hundreds of long patterns would fill the heap, so it keeps only some, and stretches the others whenever they are needed.
 */
final class StretchedPattern {
    /** The most points that it keeps, beside those of the sampled lengths. */
    private static final int MAX_KEPT_POINTS = 1 << 18;

    /** A sample needs only about so many of the lengths. */
    private static final int SAMPLED_LENGTHS = 12;

    /** The lengths at which it is not flat, ascending. Each is known by its place here. */
    final int[] lengths;

    final LengthTree tree;
    private final QuickStretcher stretcher;
    private final AtomicReferenceArray<@Nullable CorrelationMatcher> kept;

    /** So many of the shortest lengths are kept. */
    private final int keptLengths;

    StretchedPattern(double[] pattern, int[] tried) {
        this.stretcher = new QuickStretcher(pattern);
        this.lengths =
                Arrays.stream(tried).filter(length -> !stretcher.isFlat(length)).toArray();
        this.kept = new AtomicReferenceArray<>(lengths.length);
        int count = 0;
        for (int points = 0; count < lengths.length && points + lengths[count] <= MAX_KEPT_POINTS; count++) {
            points += lengths[count];
        }
        this.keptLengths = count;
        this.tree = new LengthTree(lengths, place -> alone(place).scores());
    }

    List<Matcher> matchers() {
        return IntStream.range(0, lengths.length)
                .<Matcher>mapToObj(place -> new StretchedMatcher(this, place))
                .toList();
    }

    boolean isSampled(int place) {
        return lengths[place] >= CorrelationMatcher.SAMPLED_LENGTH
                && place % Math.ceilDiv(lengths.length, SAMPLED_LENGTHS) == 0;
    }

    /** Whether what is made for this length may stay in memory. */
    boolean isKept(int place) {
        return place < keptLengths || isSampled(place);
    }

    /** The matcher that this length would have if it were the only one. */
    CorrelationMatcher alone(int place) {
        CorrelationMatcher matcher = kept.get(place);
        if (matcher == null) {
            matcher = new CorrelationMatcher(stretcher.stretch(lengths[place]), 0);
            if (isKept(place)) {
                kept.set(place, matcher);
            }
        }
        return matcher;
    }
}
