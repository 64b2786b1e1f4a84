/**
 * Which hits are best, and how are all of them listed? Start at {@link org.shapeseek.search.execute.TopHitsSearch}. It
 * and {@link org.shapeseek.search.execute.OrderedSearch} cut the series into {@link
 * org.shapeseek.search.execute.Parts}, and drive a pipeline over those on each thread.
 */
@Internal
@NullMarked
package org.shapeseek.search.execute;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
