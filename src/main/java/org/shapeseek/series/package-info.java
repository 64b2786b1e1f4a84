/**
 * What is a series, a time, a label? Start at {@link org.shapeseek.series.Series}, which holds one in memory, and
 * {@link org.shapeseek.series.Time}.
 */
@NullMarked
package org.shapeseek.series;

import org.jspecify.annotations.NullMarked;
