/**
 * Which windows of this block survive? Start at {@link org.shapeseek.sweep.Sieve}, which takes a set of windows through
 * a matcher's filters and its verifier. The inner loops are the {@link org.shapeseek.sweep.Kernels}: each has a vector
 * form and a scalar twin, and works on 16-bit codes.
 */
@Internal
@NullMarked
package org.shapeseek.sweep;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.series.Internal;
