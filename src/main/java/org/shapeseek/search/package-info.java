/**
 * Which filter is cheapest, and which hits are best? Start at {@link org.shapeseek.search.Searcher}. The
 * {@code Planner} prices a {@code GramPhraseQuery} against a sweep, a {@code Pass} takes the candidates of either
 * through the sieve, and {@code BestMatches} keeps those that can still become hits.
 */
@Internal
@NullMarked
package org.shapeseek.search;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.series.Internal;
