/**
 * Which format is this file in, and what does it hold? There is one {@link org.shapeseek.ingest.format.FileFormat} for each,
 * listed in {@link org.shapeseek.ingest.format.FormatDispatcher}. Those that hold tables leave the guessing to
 * {@link org.shapeseek.ingest.table}.
 */
@Internal
@NullMarked
package org.shapeseek.ingest.format;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
