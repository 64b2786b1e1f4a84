/**
 * Which token describes these q+1 points, and which tokens fit these constraints? {@link org.shapeseek.gram.GramEncoder}
 * answers the first for the indexer, and {@link org.shapeseek.gram.GramAlternatives} the second for the planner.
 */
@Internal
@NullMarked
package org.shapeseek.gram;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
