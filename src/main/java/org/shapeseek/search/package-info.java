/**
 * What can be asked of an index? {@link org.shapeseek.search.IndexView} says, and {@link
 * org.shapeseek.search.SnapshotView} answers for one Lucene index: it has a search planned and executed, and then
 * samples what came next. Those three steps are the packages below this one.
 */
@Internal
@NullMarked
package org.shapeseek.search;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
