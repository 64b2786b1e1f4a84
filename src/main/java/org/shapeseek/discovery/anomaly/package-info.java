/**
 * Which windows are far from all others? Start at {@link org.shapeseek.discovery.anomaly.AnomalyFinder}. For each length,
 * a {@code DistanceProfile} keeps an upper bound on every window's distance to its nearest neighbour, and has a {@code
 * NeighbourSearch} lower only the greatest of those. Most windows are never compared with more than a few others.
 */
@Internal
@NullMarked
package org.shapeseek.discovery.anomaly;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
