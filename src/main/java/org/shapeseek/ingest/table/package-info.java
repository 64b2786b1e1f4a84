/**
 * Which series are in these rows of cells? Start at {@link org.shapeseek.ingest.table.TableReader}. {@code Head} finds the
 * header, {@code Pivots} turns series that run across into ones that run down, {@code Survey} gathers the evidence from
 * which {@code Roles} gives each column its part, and {@code Emitter} sends the points on.
 */
@Internal
@NullMarked
package org.shapeseek.ingest.table;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
