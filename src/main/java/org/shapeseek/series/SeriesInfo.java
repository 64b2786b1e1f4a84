package org.shapeseek.series;

import java.util.Map;

/**
 * What an index holds under one name.
 *
 * @param name the series' name
 * @param points how many points it has
 * @param from the time of the first
 * @param to the time of the last
 * @param labels its labels, sorted by key
 */
public record SeriesInfo(String name, long points, Time from, Time to, Map<String, String> labels) {}
