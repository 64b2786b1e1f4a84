package org.shapeseek.view;

import java.util.Locale;

/** How a step's points become one value. */
public enum Aggregate {
    MEAN,
    LAST,
    FIRST,
    MIN,
    MAX,
    SUM,
    /** As a price chart's bars do, by the last part of the series' name. */
    CHART;

    /** The aggregate that this one is for a series. It is never {@link #CHART}. */
    public Aggregate of(String series) {
        return this != CHART
                ? this
                : switch (series.substring(series.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT)) {
                    case "open" -> FIRST;
                    case "high" -> MAX;
                    case "low" -> MIN;
                    case "volume" -> SUM;
                    default -> LAST;
                };
    }
}
