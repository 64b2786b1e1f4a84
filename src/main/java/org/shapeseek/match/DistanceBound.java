package org.shapeseek.match;

import java.io.IOException;
import org.shapeseek.sweep.PointBlock;

/**
 * Lower bounds on the distances of a block's windows from a pattern. At level n, one bound holds for a group of 2^n starts,
 * and costs less than those below. The bounds of several patterns of one length can be added up. It belongs to one thread.
 */
public interface DistanceBound {

    /** The coarsest level, which depends only on the pattern's length. */
    int top();

    /** Gets ready for a level of a block, and returns whether it has bounds there. */
    boolean load(PointBlock block, int level) throws IOException;

    /**
     * For each bit i of {@code groups}, adds the weighted bound of group {@code first + i} to {@code sums[first + i]}. The
     * sums of other groups become meaningless.
     *
     * @return the bits whose sums are still within the budget
     */
    long add(int first, long groups, float weight, float[] sums, float budget) throws IOException;
}
