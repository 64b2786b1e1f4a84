/**
 * Where do these patterns occur in a stream, with no index? Start at {@link org.shapeseek.scan.Scanner}. Exact patterns
 * run on Kim et al.'s automata, and the other modes on the matchers' own verifiers.
 */
@Internal
@NullMarked
package org.shapeseek.scan;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.series.Internal;
