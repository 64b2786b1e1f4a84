/**
 * Which series are in this file? Start at {@link org.shapeseek.ingest.Ingest}, which walks folders and archives and has
 * each file read by its {@link org.shapeseek.ingest.format format}. A file is read whole, into a
 * {@link org.shapeseek.ingest.spool spool}, before any of it is passed on, so a bad line leaves nothing half-indexed.
 */
@Internal
@NullMarked
package org.shapeseek.ingest;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
