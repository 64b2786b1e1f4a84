package org.shapeseek.watch;

import java.time.Instant;
import java.util.List;
import org.shapeseek.query.Hit;

/**
 * A first sighting that a watch has seen. The hit is stored field by field, and comes back equal to the one that a search gives.
 *
 * @param id a number from 1, which only grows
 * @param targets those that its watch had at the time
 */
public record Alert(long id, String watch, Instant seenAt, Hit hit, List<String> targets) {}
