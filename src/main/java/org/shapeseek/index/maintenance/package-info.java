/**
 * Is an index sound, and how is it rebuilt? {@link org.shapeseek.index.maintenance.IndexCheck} and {@link
 * org.shapeseek.index.maintenance.Reindexer} each work on a whole folder.
 */
@Internal
@NullMarked
package org.shapeseek.index.maintenance;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
