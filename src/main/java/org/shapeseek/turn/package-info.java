/** Where does a series turn? {@link org.shapeseek.turn.TurnFinder} reads points as they come, in constant memory. */
@Internal
@NullMarked
package org.shapeseek.turn;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
