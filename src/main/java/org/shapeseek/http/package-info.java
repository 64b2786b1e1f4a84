/**
 * How does HTTP map to the engine? {@link org.shapeseek.http.Server} lists the routes. Handlers only translate, and
 * {@code ErrorResponses} is the one place that turns a failure into a status.
 */
@Internal
@NullMarked
package org.shapeseek.http;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
