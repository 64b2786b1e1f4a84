/**
 * How is a command line run? {@link org.shapeseek.cli.Main} parses it, runs the command, and is the one place that turns a
 * failure into a message.
 */
@Internal
@NullMarked
package org.shapeseek.cli;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
