package org.shapeseek.watch;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * A stored search for first sightings.
 *
 * @param query its fields as they were given, in the forms that {@link org.shapeseek.field.RawValue} lists
 * @param targets the names of the places that its alerts are delivered to
 */
public record Watch(String name, Map<String, Object> query, List<String> targets, Instant createdAt) {}
