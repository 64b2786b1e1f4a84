/**
 * Which series are in a request of Prometheus's remote write? Start at {@link org.shapeseek.ingest.prometheus.WriteRequest}.
 */
@Internal
@NullMarked
package org.shapeseek.ingest.prometheus;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
