/** Which data comes with the program? {@link org.shapeseek.cli.sample.SampleFiles} lists and unpacks it. */
@Internal
@NullMarked
package org.shapeseek.cli.sample;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
