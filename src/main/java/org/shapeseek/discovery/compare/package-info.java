/**
 * How alike are two windows of series in memory? A {@link org.shapeseek.discovery.compare.Corpus} holds the series end to
 * end. {@link org.shapeseek.discovery.compare.SlidingDots} filters all windows against one, in floats with a known error,
 * and {@link org.shapeseek.discovery.compare.WindowPair} gives the distances that a search by correlation gives.
 */
@Internal
@NullMarked
package org.shapeseek.discovery.compare;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
