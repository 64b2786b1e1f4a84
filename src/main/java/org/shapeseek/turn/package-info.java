/**
 * Where does a series turn, and which of its turns match? {@link org.shapeseek.turn.TurnFinder} reads points as they
 * come, and {@link org.shapeseek.turn.TurnWindows} holds the latest turns against a pattern. The index and {@code
 * scan} share both.
 */
@Internal
@NullMarked
package org.shapeseek.turn;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
