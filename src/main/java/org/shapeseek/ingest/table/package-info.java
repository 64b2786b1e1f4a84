/**
 * Which series are in these rows of cells? Start at {@link org.shapeseek.ingest.table.TableReader}. {@code TablePreview} finds the
 * header, {@code OrientationDetector} turns series that run across into ones that run down, {@code TableStatistics} gathers the evidence from
 * which {@code ColumnRoles} gives each column its role, and {@code SeriesEmitter} sends the points on.
 */
@Internal
@NullMarked
package org.shapeseek.ingest.table;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
