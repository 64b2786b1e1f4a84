/**
 * Which windows are searched, and which matches are kept? The index, the cluster and {@code scan} share all of this.
 * {@link org.shapeseek.collect.WindowFilter} chooses windows, and a {@link org.shapeseek.collect.MatchCollector}, such
 * as {@link org.shapeseek.collect.TopMatches}, takes each {@link org.shapeseek.collect.Match}.
 */
@Internal
@NullMarked
package org.shapeseek.collect;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
