/**
 * Where do these patterns occur in a stream, with no index? Start at {@link org.shapeseek.scan.StreamScanner}. It runs
 * the matchers' own recognizers, and feeds the same {@link org.shapeseek.pipeline.Pipeline} as a search of an index.
 */
@Internal
@NullMarked
package org.shapeseek.scan;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
