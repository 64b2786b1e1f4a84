/**
 * How does an index change safely? Start at {@link org.shapeseek.index.write.IndexFolder}. Every change is made in a
 * {@link org.shapeseek.index.write.Transaction}, under the {@code WriterLock}.
 */
@Internal
@NullMarked
package org.shapeseek.index.write;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
