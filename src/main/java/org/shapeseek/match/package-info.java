/**
 * Does this window match, and at what distance? Start at {@link org.shapeseek.match.Matcher}: there is one class a
 * mode. Each has a plain verifier, and states what it forces on pairs of points, from which every filter is derived.
 */
@Internal
@NullMarked
package org.shapeseek.match;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.series.Internal;
