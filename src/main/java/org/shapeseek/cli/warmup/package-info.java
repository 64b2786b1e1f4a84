/**
 * How does the first search get fast? {@link org.shapeseek.cli.warmup.TrainingRun} loads the classes that the launcher
 * archives, and {@link org.shapeseek.cli.warmup.JitWarmup} has a new server's kernels compiled.
 */
@Internal
@NullMarked
package org.shapeseek.cli.warmup;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
