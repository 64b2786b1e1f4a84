/**
 * How do queries and answers look as JSON? {@link org.shapeseek.json.Requests} reads and
 * {@link org.shapeseek.json.Responses} writes, for HTTP and the command line alike.
 */
@Internal
@NullMarked
package org.shapeseek.json;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
