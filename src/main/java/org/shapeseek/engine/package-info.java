/**
 * What can be done with an index? Programs start at {@link org.shapeseek.engine.Shapeseek}. It wraps the {@link
 * org.shapeseek.engine.Engine}, which HTTP and the command line use.
 */
@NullMarked
package org.shapeseek.engine;

import org.jspecify.annotations.NullMarked;
