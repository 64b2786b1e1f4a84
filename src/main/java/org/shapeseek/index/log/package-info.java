/**
 * The log in which a local index keeps appended points until they are folded into chunks. It knows records and files, and
 * nothing of Lucene's documents.
 */
@Internal
@NullMarked
package org.shapeseek.index.log;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
