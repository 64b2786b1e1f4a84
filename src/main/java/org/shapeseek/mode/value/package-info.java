/**
 * Mode {@code value}: are the values themselves near the pattern's? Start at {@code ValueMatcher}.
 */
@Internal
@NullMarked
package org.shapeseek.mode.value;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
