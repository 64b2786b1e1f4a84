package org.shapeseek.series;

import java.util.List;

/**
 * One page of a listing.
 *
 * @param series the page, by name
 * @param total how many series match, on all pages
 */
public record SeriesPage(List<SeriesInfo> series, long total) {}
