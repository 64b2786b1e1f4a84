/**
 * How are stored series read? Start at {@link org.shapeseek.index.read.Snapshot}, an index at one commit. A {@link
 * org.shapeseek.index.read.ChunkReader} decodes one chunk at a time.
 */
@Internal
@NullMarked
package org.shapeseek.index.read;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
