/**
 * Where does a program start? At {@code org.shapeseek.engine.Shapeseek}. This package only holds {@link
 * org.shapeseek.Internal}, which marks what is not part of the supported API.
 */
@NullMarked
package org.shapeseek;

import org.jspecify.annotations.NullMarked;
