/**
 * Mode {@code nearest}: whose ranks differ least from the pattern's? The work is done in {@link org.shapeseek.rank}.
 */
@Internal
@NullMarked
package org.shapeseek.mode.nearest;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
