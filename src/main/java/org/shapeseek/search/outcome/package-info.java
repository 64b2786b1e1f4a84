/**
 * What came next? The samplers each take an {@link org.shapeseek.search.outcome.OutcomeSample}, of the matches or of any
 * window, and {@link org.shapeseek.search.outcome.OutcomeCalculator} sums those up.
 */
@Internal
@NullMarked
package org.shapeseek.search.outcome;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
