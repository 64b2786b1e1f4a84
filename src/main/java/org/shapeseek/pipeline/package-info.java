/**
 * What happens between a series' points and its matches? Start at {@link org.shapeseek.pipeline.Pipeline}. For each
 * series it makes a {@link org.shapeseek.pipeline.MatchChain}: a finder of windows or of turning points, the stages
 * that join or drop what that finds, and a collector. An index and a stream drive the same chain, and differ only in
 * where the points come from. {@link org.shapeseek.pipeline.HitBuilder} makes the hits of both.
 */
@Internal
@NullMarked
package org.shapeseek.pipeline;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
