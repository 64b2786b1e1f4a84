/**
 * How is users' text read and quoted? {@link org.shapeseek.text.Text} puts it safely into messages, {@link
 * org.shapeseek.text.Decimals} reads numbers as they were typed, and {@link org.shapeseek.text.Glob} matches names.
 */
@Internal
@NullMarked
package org.shapeseek.text;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
