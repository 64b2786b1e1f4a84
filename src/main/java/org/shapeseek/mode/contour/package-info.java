/**
 * Contours: does each step go up, down or stay, as the letters say? Users know this as mode {@code exact} with a
 * contour in place of a pattern.
 */
@Internal
@NullMarked
package org.shapeseek.mode.contour;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
