package org.shapeseek.cli.print;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Draws values as a line of block characters. */
public final class Sparkline {
    private static final String BLOCKS = "▁▂▃▄▅▆▇█";
    static final int MAX_WIDTH = 40;

    private Sparkline() {}

    public static String of(List<Double> values) {
        // Halves, so that the range of extreme values does not overflow.
        double low = Collections.min(values) / 2;
        double range = Collections.max(values) / 2 - low;
        int width = Math.min(values.size(), MAX_WIDTH);
        double mean =
                values.stream().mapToDouble(value -> value / 2 / values.size()).sum();
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < width; i++) {
            // Where a character stands for several points, it shows the one furthest from the mean, so no spike is
            // lost.
            double value = Collections.max(
                    values.subList(i * values.size() / width, (i + 1) * values.size() / width),
                    Comparator.comparingDouble(own -> Math.abs(own / 2 - mean)));
            double height = range == 0 ? 0.5 : (value / 2 - low) / range;
            line.append(BLOCKS.charAt((int) Math.round(height * (BLOCKS.length() - 1))));
        }
        return line.toString();
    }
}
