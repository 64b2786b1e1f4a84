/**
 * How does one warm process run many commands? {@link org.shapeseek.cli.resident.ResidentProcess} is its life from start to
 * exit, and {@link org.shapeseek.cli.resident.Resident} runs the commands.
 */
@Internal
@NullMarked
package org.shapeseek.cli.resident;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
