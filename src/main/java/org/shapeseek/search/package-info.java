/**
 * Which filter is cheapest, and which hits are best? Start at {@link org.shapeseek.search.SearchExecutor}, and then
 * {@code TopHitsSearch}. The {@code Planner} prices a {@code GramPhraseQuery} against a sweep, a {@code ChunkPass}
 * takes the chunks of either to a {@code MatchSource} on each thread, and a collector keeps the matches.
 */
@Internal
@NullMarked
package org.shapeseek.search;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
