/**
 * How does a command hand its work to a resident process? Start at {@link org.shapeseek.cli.handover.Handover}.
 *
 * <p>This is all that a repeated command runs, so it uses only the JDK. Its usual path also has no lambda, stream, regular
 * expression or {@code +} of strings, since the first use of each costs a new JVM milliseconds.
 */
@Internal
@NullMarked
package org.shapeseek.cli.handover;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
