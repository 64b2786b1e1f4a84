package org.shapeseek.match;

import org.shapeseek.sweep.ConstraintFilter;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.sweep.PointBlock;

/**
 * What the scorers of one thread work with.
 *
 * @param counting whether every match must be counted, also those above the ceiling
 * @param capacity the {@link PointBlock#padded padded} length of a block's arrays
 */
public record ScorerContext(Kernels kernels, boolean counting, int capacity, SharedScratch scratch) {
    public ScorerContext(Kernels kernels, boolean counting, int capacity) {
        this(kernels, counting, capacity, new SharedScratch());
    }

    /** The filter of all that a matcher forces on pairs of points. */
    public ConstraintFilter filter(Matcher matcher) {
        return new ConstraintFilter(matcher.gaps(), matcher.pairs(), matcher.decidedByPairs(), kernels, capacity);
    }
}
