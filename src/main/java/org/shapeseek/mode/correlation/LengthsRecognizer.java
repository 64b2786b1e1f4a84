package org.shapeseek.mode.correlation;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Supplier;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.StreamRecognizer;
import org.shapeseek.match.Verifier;

/**
 * Finds all the lengths of a {@link StretchedPattern} in a stream. Read backwards, the windows that end at 2^k neighbouring
 * points share their block means, as those with neighbouring starts do when read forwards. So the {@link LengthTree} of the
 * reversed pattern tests a group at every 2^k-th point, for that point and those up to its next test. A series keeps only
 * one bit for each group, and no match waits for a later point. It serves all the series of one thread.
 */
final class LengthsRecognizer implements Supplier<StreamRecognizer> {
    private final StretchedPattern pattern;
    private final LengthTree tree;
    private final Verifier[] verifiers;
    private final TrailingSums[] levels;

    /** By group, its latest ceiling and the least correlation that passes under it. */
    private final double[] ceilings;

    private final float[] least;

    LengthsRecognizer(StretchedPattern pattern) {
        this.pattern = pattern;
        this.tree = new LengthTree(pattern.lengths, place -> {
            double[] scores = pattern.alone(place).scores();
            double[] reversed = new double[scores.length];
            Arrays.setAll(reversed, i -> scores[scores.length - 1 - i]);
            return reversed;
        });
        this.verifiers = pattern.matchers().stream().map(Matcher::verifier).toArray(Verifier[]::new);
        this.levels = new TrailingSums[tree.roots[tree.roots.length - 1].level + 1];
        Arrays.setAll(levels, level -> new TrailingSums(1 << level));
        this.ceilings = new double[tree.size()];
        Arrays.fill(ceilings, Double.NaN);
        this.least = new float[tree.size()];
    }

    @Override
    public StreamRecognizer get() {
        return new Series();
    }

    private final class Series implements StreamRecognizer {
        /** The groups that passed their latest test. */
        private final long[] passed = new long[Math.ceilDiv(tree.size(), Long.SIZE)];

        private long seen;

        @Override
        public void step(double[] values, int at, Found found) throws IOException {
            seen++;
            // A ceiling never rises, and is the same at every length.
            double ceiling = found.ceiling(0);
            if (ceiling >= 0) {
                for (TrailingSums level : levels) {
                    level.reset();
                }
                visit(tree.roots, values, at, ceiling, found);
            }
        }

        private void visit(LengthTree.Group[] groups, double[] values, int at, double ceiling, Found found)
                throws IOException {
            int highestDue = Long.numberOfTrailingZeros(seen);
            for (LengthTree.Group group : groups) {
                int word = group.number >> 6;
                long bit = 1L << group.number;
                if (group.level <= highestDue) {
                    passed[word] = passes(group, values, at, ceiling) ? passed[word] | bit : passed[word] & ~bit;
                }
                if ((passed[word] & bit) == 0) {
                    continue;
                }
                if (group.children.length > 0) {
                    visit(group.children, values, at, ceiling, found);
                    continue;
                }
                for (int place = group.from; place < group.to && pattern.lengths[place] <= seen; place++) {
                    found.match(place, verifiers[place].distance(values, at + 1 - pattern.lengths[place], ceiling));
                }
            }
        }

        private boolean passes(LengthTree.Group group, double[] values, int at, double ceiling) {
            if (seen < (group.means << group.level)) {
                return false;
            }
            CoarsePattern bound = group.bound();
            if (ceilings[group.number] != ceiling) {
                ceilings[group.number] = ceiling;
                least[group.number] = bound.leastCosine(ceiling);
            }
            return least[group.number] == 0
                    || levels[group.level].mayReach(values, at, bound.shape, least[group.number]);
        }
    }
}
