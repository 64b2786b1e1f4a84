/**
 * Mode {@code correlation}: whose proportions are most like the pattern's, at an even pace or, with a warp, an uneven
 * one? Start at {@code CorrelationMatcher}.
 */
@Internal
@NullMarked
package org.shapeseek.mode.correlation;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
