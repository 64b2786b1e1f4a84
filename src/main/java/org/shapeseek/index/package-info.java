/**
 * How does a series lie in Lucene, and how does it change safely? {@link org.shapeseek.index.Schema} lists a chunk
 * document's fields. {@link org.shapeseek.index.Store} owns an index on disk: read it through a
 * {@link org.shapeseek.index.Snapshot}, and change it through a {@link org.shapeseek.index.Transaction}.
 */
@Internal
@NullMarked
package org.shapeseek.index;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.series.Internal;
