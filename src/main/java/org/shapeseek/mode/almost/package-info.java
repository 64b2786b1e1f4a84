/**
 * Mode {@code almost}: is the order the pattern's, but for small moves? Start at {@code AlmostMatcher}. {@code
 * AlmostScorer} decides a whole block.
 */
@Internal
@NullMarked
package org.shapeseek.mode.almost;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
