/**
 * Is an index sound, and how is it rebuilt? {@link org.shapeseek.index.maintenance.IndexCheck} and {@link
 * org.shapeseek.index.maintenance.Reindexer} each work on a whole folder. {@link org.shapeseek.index.maintenance.Salvage}
 * copies what is sound out of one that cannot be repaired.
 */
@Internal
@NullMarked
package org.shapeseek.index.maintenance;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
