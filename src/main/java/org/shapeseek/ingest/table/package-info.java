/**
 * Which rows and columns of this table are its header, times, keys and values? Every table format gives its cells as a
 * {@link org.shapeseek.ingest.table.Table}, and {@link org.shapeseek.ingest.table.TableReader} does the rest.
 */
@Internal
@NullMarked
package org.shapeseek.ingest.table;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.series.Internal;
