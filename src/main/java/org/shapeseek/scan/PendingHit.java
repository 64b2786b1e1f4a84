package org.shapeseek.scan;

import java.util.function.Supplier;
import org.shapeseek.collect.Match;
import org.shapeseek.query.Hit;

/**
 * A match in a stream, and the means to make its hit.
 *
 * @param held the array that it keeps in memory, which many matches may share
 */
@SuppressWarnings("ArrayRecordComponent") // Only the array's identity and size are used.
record PendingHit(Match match, double[] held, Supplier<Hit> hit) {}
