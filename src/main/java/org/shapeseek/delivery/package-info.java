/**
 * How do alerts reach people? Start at {@link org.shapeseek.delivery.Deliveries}, which runs one {@code Courier} for each
 * {@link org.shapeseek.delivery.Target} that the operator named.
 */
@Internal
@NullMarked
package org.shapeseek.delivery;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
