/**
 * How does a command line map to the engine? {@link org.shapeseek.cli.Main} lists the commands, and is the one place that
 * turns a failure into a message and an exit status. There is one class a command.
 */
@Internal
@NullMarked
package org.shapeseek.cli;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
