package org.shapeseek.scan;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.StreamRecognizer;
import org.shapeseek.match.Verifier;

/** Patterns of any mode, each by its own test of the window that ends at a point. */
final class VerifyingRecognizer implements Supplier<StreamRecognizer> {
    private final List<Matcher> matchers;
    private final List<Supplier<Verifier>> verifiers;

    VerifyingRecognizer(List<Matcher> matchers) {
        this.matchers = matchers;
        this.verifiers = matchers.stream().map(Matcher::slidingVerifiers).toList();
    }

    @Override
    public StreamRecognizer get() {
        List<Verifier> own = verifiers.stream().map(Supplier::get).toList();
        return new StreamRecognizer() {
            private long seen;

            @Override
            public void step(double[] values, int at, Found found) throws IOException {
                seen++;
                for (int i = 0; i < own.size(); i++) {
                    int start = at + 1 - matchers.get(i).length();
                    double distance = seen < matchers.get(i).length()
                            ? Verifier.NO_MATCH
                            : own.get(i).distance(values, start, found.ceiling(i));
                    if (distance >= 0) {
                        found.match(i, distance);
                    }
                }
            }
        };
    }
}
