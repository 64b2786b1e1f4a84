package org.shapeseek.cli;

import java.util.Collections;
import java.util.List;

/** Draws values as a line of block characters. */
final class Sparkline {
    private static final String BLOCKS = "▁▂▃▄▅▆▇█";
    private static final int MAX_WIDTH = 40;

    private Sparkline() {}

    static String of(List<Double> values) {
        // Halves, so that the range of extreme values does not overflow.
        double low = Collections.min(values) / 2;
        double range = Collections.max(values) / 2 - low;
        int width = Math.min(values.size(), MAX_WIDTH);
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < width; i++) {
            double value = values.get(width == 1 ? 0 : i * (values.size() - 1) / (width - 1));
            double height = range == 0 ? 0.5 : (value / 2 - low) / range;
            line.append(BLOCKS.charAt((int) Math.round(height * (BLOCKS.length() - 1))));
        }
        return line.toString();
    }
}
