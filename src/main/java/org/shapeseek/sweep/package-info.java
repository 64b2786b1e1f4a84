/**
 * Which windows of this block keep some constraints on pairs of points? Start at {@link
 * org.shapeseek.sweep.ConstraintFilter}, which narrows a {@link org.shapeseek.sweep.WindowSet}. The inner loops are
 * the {@link org.shapeseek.sweep.Kernels}: each has a vector form and a scalar twin, and works on 16-bit codes.
 */
@Internal
@NullMarked
package org.shapeseek.sweep;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
