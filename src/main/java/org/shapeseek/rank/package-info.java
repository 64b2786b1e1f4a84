/**
 * How far are a window's ranks from the pattern's? Three modes measure that. Start at {@link
 * org.shapeseek.rank.RankMatcher}, the definition. {@code RankScorer} gets the same distances for a whole block from
 * the {@code RankKernels}, after a {@code ByteRankFilter}, a {@code SplitBound} or a {@code ReversalBound} has dropped
 * the far windows.
 */
@Internal
@NullMarked
package org.shapeseek.rank;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
