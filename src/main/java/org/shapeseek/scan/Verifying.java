package org.shapeseek.scan;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.DeltaGamma;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Verifier;

/** Patterns of any mode, each by its own test of the window that ends at a point. */
final class Verifying implements Supplier<Recognizer> {
    private final List<Matcher> matchers;
    private final List<Verifier> verifiers;

    Verifying(List<Matcher> matchers) {
        this.matchers = matchers;
        this.verifiers = matchers.stream().map(Matcher::verifier).toList();
    }

    @Override
    public Recognizer get() {
        // Ranks are kept up as the window slides, which is O(m) a point, where a verifier would sort each window
        // afresh.
        @Nullable SlidingRanks[] ranks = new SlidingRanks[matchers.size()];
        return new Recognizer() {
            private long seen;

            @Override
            public void step(double[] values, int at, Found found) {
                seen++;
                for (int i = 0; i < ranks.length; i++) {
                    int start = at + 1 - matchers.get(i).length();
                    double distance = seen < matchers.get(i).length() ? Verifier.NO_MATCH : distance(i, values, start);
                    if (distance >= 0) {
                        found.match(i, distance);
                    }
                }
            }

            private double distance(int i, double[] values, int start) {
                if (!(matchers.get(i) instanceof DeltaGamma ranking)) {
                    return verifiers.get(i).distance(values, start, Double.POSITIVE_INFINITY);
                }
                SlidingRanks own = ranks[i];
                if (own == null) {
                    own = ranks[i] = new SlidingRanks(ranking, values, start);
                } else {
                    own.slide(values, start);
                }
                return own.distance();
            }
        };
    }
}
