/**
 * How is work shared among threads, and how is it stopped? See {@link org.shapeseek.concurrent.ParallelLoop} and
 * {@link org.shapeseek.concurrent.Cancellation}.
 */
@Internal
@NullMarked
package org.shapeseek.concurrent;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
