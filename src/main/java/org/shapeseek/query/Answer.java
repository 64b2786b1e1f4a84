package org.shapeseek.query;

import org.jspecify.annotations.Nullable;
import org.shapeseek.series.ShapeseekException;

/**
 * One query's place in a batch. It has a result or an error, and never both.
 *
 * @param result the result, or null
 * @param error why there is none, or null
 */
public record Answer(
        @Nullable SearchResult result, @Nullable ShapeseekException error) {}
