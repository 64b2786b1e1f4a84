/**
 * Which stored searches have seen something new? Start at {@link org.shapeseek.watch.Watches}, which keeps watches and lists
 * their alerts. A server runs a {@link org.shapeseek.watch.WatchEvaluator}, whose work is in {@code Evaluation}.
 */
@Internal
@NullMarked
package org.shapeseek.watch;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
