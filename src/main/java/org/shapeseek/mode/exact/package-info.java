/**
 * Mode {@code exact}: is every pair of points ordered as in the pattern? Start at {@code ExactMatcher}. Streams run on
 * Kim et al.'s automata.
 */
@Internal
@NullMarked
package org.shapeseek.mode.exact;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
