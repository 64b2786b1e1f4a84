/**
 * What is a field of a query? A {@link org.shapeseek.field.QueryField} declares its name, type, range and help. JSON,
 * flags, the Java builder and the cluster's wire all hand over a {@link org.shapeseek.field.RawValue}, which that one
 * declaration reads and checks.
 */
@Internal
@NullMarked
package org.shapeseek.field;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
