package org.shapeseek.series;

import java.util.List;

/**
 * A stretch of a stored series.
 *
 * @param series the series' name
 * @param start the 0-based offset of the first point
 * @param times each point's time
 * @param values each point's value
 */
public record Points(String series, long start, List<Time> times, List<Double> values) {}
