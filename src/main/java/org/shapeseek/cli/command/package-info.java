/**
 * How does a command map to the engine? {@link org.shapeseek.cli.command.Commands} lists the commands. There is one class a
 * command, and one for each group of flags that commands share.
 */
@Internal
@NullMarked
package org.shapeseek.cli.command;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
