/**
 * How does a series lie in Lucene? Start at {@link org.shapeseek.index.format.Schema}, which lists a chunk's fields.
 * The codecs pack them, and {@link org.shapeseek.index.format.FormatRange} says which formats this release reads.
 */
@Internal
@NullMarked
package org.shapeseek.index.format;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
