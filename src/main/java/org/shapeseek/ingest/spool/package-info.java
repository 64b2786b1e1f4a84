/**
 * Where do a file's points wait until the whole file is known to be good? In a {@link org.shapeseek.ingest.spool.SeriesSpool},
 * which takes them in any order and gives them back series by series in time order, in bounded memory.
 */
@Internal
@NullMarked
package org.shapeseek.ingest.spool;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
