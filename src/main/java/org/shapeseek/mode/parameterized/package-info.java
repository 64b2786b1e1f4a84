/**
 * Mode {@code parameterized}: can the window's values be renamed to lie near the pattern? Start at {@code
 * ParameterizedMatcher}. The cheapest renaming is an assignment problem, which {@code AssignmentSolver} solves.
 */
@Internal
@NullMarked
package org.shapeseek.mode.parameterized;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
