/**
 * How do answers look as CSV? See {@link org.shapeseek.csv.CsvOutput}.
 */
@Internal
@NullMarked
package org.shapeseek.csv;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
