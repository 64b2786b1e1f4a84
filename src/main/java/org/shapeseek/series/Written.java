package org.shapeseek.series;

/**
 * What a change to one series did.
 *
 * @param series the series as it now is
 * @param added how many points were stored
 * @param skipped how many points an append left out because they were stored already
 * @param created whether there was no series of that name before
 */
public record Written(SeriesInfo series, long added, long skipped, boolean created) {}
