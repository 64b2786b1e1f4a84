package org.shapeseek.mode.exact;

import java.io.IOException;
import java.util.function.Supplier;
import org.shapeseek.match.StreamRecognizer;

/** One exact pattern by Knuth, Morris and Pratt's method, in constant time a point over any stretch of text. */
final class KmpRecognizer implements Supplier<StreamRecognizer> {
    private final NearestNeighbours[] slots;

    /** For each number of points matched, the most of their last ones that also match the pattern's start. */
    private final int[] failure;

    KmpRecognizer(ExactMatcher matcher) {
        slots = NearestNeighbours.of(matcher);
        failure = new int[slots.length + 1];
        double[] pattern = matcher.pattern();
        for (int at = 1; at < slots.length; at++) {
            failure[at + 1] = advance(failure[at], pattern, at);
        }
    }

    private int advance(int matched, double[] values, int at) {
        int kept = matched;
        while (kept == slots.length || slots[kept].place(values, at) != 0) {
            kept = failure[kept];
        }
        return kept + 1;
    }

    @Override
    public StreamRecognizer get() {
        return new StreamRecognizer() {
            private int matched;

            @Override
            public void step(double[] values, int at, Found found) throws IOException {
                matched = advance(matched, values, at);
                if (matched == slots.length) {
                    found.match(0, 0);
                }
            }
        };
    }
}
