/**
 * What must a mode offer? A {@link org.shapeseek.match.MatchMode} reads a query's options and makes a {@link
 * org.shapeseek.match.Matcher}. That tells the planner what a match forces on pairs of points, and makes the scorers
 * for blocks and for streams. The modes themselves are under {@code org.shapeseek.mode}.
 */
@Internal
@NullMarked
package org.shapeseek.match;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
