/**
 * Which chunks must a search look at, and which filter is cheapest? {@link org.shapeseek.search.plan.SearchScope}
 * chooses chunks by series, label and time. The {@link org.shapeseek.search.plan.Planner} prices a {@link
 * org.shapeseek.search.plan.GramPhraseQuery} against a sweep.
 */
@Internal
@NullMarked
package org.shapeseek.search.plan;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
