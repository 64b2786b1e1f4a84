/**
 * Where are a search's points not evenly spread in time? Start at {@link org.shapeseek.search.steps.StepChecker}. It runs
 * where the series are stored, and the engine words what it finds.
 */
@Internal
@NullMarked
package org.shapeseek.search.steps;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
