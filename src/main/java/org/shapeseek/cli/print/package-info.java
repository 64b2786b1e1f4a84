/**
 * How do results look in a terminal? Everything is written to a {@link org.shapeseek.cli.print.Console}. Start with {@link
 * org.shapeseek.cli.print.HitPrinter}.
 */
@Internal
@NullMarked
package org.shapeseek.cli.print;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
