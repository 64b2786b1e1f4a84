/**
 * Which shapes recur? Start at {@link org.shapeseek.discovery.motif.MotifFinder}. The work is in finding the closest pair
 * of windows: {@code TreeJoin} looks block means up in a tree, and where those rule out too little, as in noise, {@code
 * DiagonalJoin} compares every pair.
 */
@Internal
@NullMarked
package org.shapeseek.discovery.motif;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
