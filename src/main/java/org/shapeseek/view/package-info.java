/**
 * How does a search see a series in time? A {@link org.shapeseek.view.View} cuts it off at a time, and makes one point of
 * each {@link org.shapeseek.view.Step}. The {@link org.shapeseek.view.Resampler} does that for stored points and for
 * streams alike, so both get the same bits.
 */
@Internal
@NullMarked
package org.shapeseek.view;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
