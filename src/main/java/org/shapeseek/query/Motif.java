package org.shapeseek.query;

import java.util.List;

/**
 * A shape that recurs.
 *
 * @param count how many members it has
 * @param hits the first of them: its example, and then the others from the most alike down
 */
public record Motif(long count, List<Hit> hits) {}
