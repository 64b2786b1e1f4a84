package org.shapeseek.scan;

import java.util.function.Supplier;
import org.shapeseek.match.Exact;

/** One exact pattern by Knuth, Morris and Pratt's method, in constant time a point over any stretch of text. */
final class Kmp implements Supplier<Recognizer> {
    private final Slot[] slots;

    /** For each number of points matched, the most of their last ones that also match the pattern's start. */
    private final int[] failure;

    Kmp(Exact matcher) {
        slots = Slot.of(matcher);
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
    public Recognizer get() {
        return new Recognizer() {
            private int matched;

            @Override
            public void step(double[] values, int at, Found found) {
                matched = advance(matched, values, at);
                if (matched == slots.length) {
                    found.match(0, 0);
                }
            }
        };
    }
}
