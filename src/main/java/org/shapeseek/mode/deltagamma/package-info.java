/**
 * Mode {@code delta-gamma}: are the ranks within bounds of the pattern's? The work is done in {@link
 * org.shapeseek.rank}.
 */
@Internal
@NullMarked
package org.shapeseek.mode.deltagamma;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
