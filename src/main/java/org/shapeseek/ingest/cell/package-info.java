/**
 * What does this cell say? {@link org.shapeseek.ingest.cell.Numbers} and {@link org.shapeseek.ingest.cell.TimeText} know
 * the spellings. Where a spelling has two readings, the caller chooses one.
 */
@Internal
@NullMarked
package org.shapeseek.ingest.cell;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
