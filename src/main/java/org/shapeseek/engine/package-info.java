/** The one door for Java programs, HTTP and the command line: {@link org.shapeseek.engine.Shapeseek}. */
@NullMarked
package org.shapeseek.engine;

import org.jspecify.annotations.NullMarked;
