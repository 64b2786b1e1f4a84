/**
 * What does this cell say? {@link org.shapeseek.ingest.cell.NumberParser} and {@link org.shapeseek.ingest.cell.DateTimeParser} know
 * the spellings. Where a spelling has two readings, the caller chooses one.
 */
@Internal
@NullMarked
package org.shapeseek.ingest.cell;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
