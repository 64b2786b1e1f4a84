package org.shapeseek.discovery.anomaly;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;
import org.shapeseek.discovery.compare.Corpus;
import org.shapeseek.discovery.compare.Job;
import org.shapeseek.discovery.compare.WindowPair;
import org.shapeseek.query.Spacing;

/** The anomalies of one length, from the greatest down. It works out only as much as is asked for. */
final class DistanceProfile {
    /** How many of the greatest anomalies make the usual distance. */
    private static final int USUAL = 5;

    /** How many windows make the typical distance. */
    private static final int SAMPLE = 15;

    final int length;
    private final Corpus corpus;
    private final Job job;
    private final FixedBitSet others;

    /** The windows that the usual distance is taken from, whatever the request's times and bounds. */
    private final FixedBitSet all;

    /** The candidates that are not too near an anomaly that has been kept. */
    private final FixedBitSet candidates;

    private final DistanceBounds bounds;
    private final FarthestFirst order;
    private final double usual;
    private @Nullable Neighbours neighbours;
    private int next;
    private double typical = Double.NaN;

    DistanceProfile(Corpus corpus, int length, List<Corpus.Member> chosen, List<Corpus.Member> against, Job job)
            throws IOException {
        this.corpus = corpus;
        this.length = length;
        this.job = job;
        this.others = corpus.windows(length, against.stream().map(Corpus.Member::against));
        this.all = corpus.keepAligned(corpus.windows(length, chosen.stream().map(Corpus.Member::all)));
        int last = others.prevSetBit(others.length() - 1);
        // A window that overlaps both the first and the last neighbour has none.
        clear(all, last - length + 1L, last < 0 ? Long.MAX_VALUE : (long) others.nextSetBit(0) + length);
        this.candidates =
                corpus.keepWithinBounds(corpus.windows(length, chosen.stream().map(Corpus.Member::chosen)), length);
        candidates.and(all);
        this.bounds = new DistanceBounds(all);
        this.usual = candidates.scanIsEmpty() ? 0 : usual();
        this.order = new FarthestFirst(bounds, candidates);
        findNext();
    }

    private static void clear(FixedBitSet windows, long from, long to) {
        if (Math.max(0, from) < Math.min(to, windows.length())) {
            windows.clear((int) Math.max(0, from), (int) Math.min(to, windows.length()));
        }
    }

    private double usual() throws IOException {
        FixedBitSet left = all.clone();
        FarthestFirst greatest = new FarthestFirst(bounds, left);
        double sum = 0;
        int count = 0;
        for (int index; count < USUAL && (index = greatest.next(neighbours(), job)) >= 0; count++) {
            sum += distance(index);
            clear(left, index - length + 1L, (long) index + length);
            job.progress().accept((count + 1.0) / (USUAL + 1));
        }
        return sum / count;
    }

    private Neighbours neighbours() {
        neighbours = neighbours == null ? new Neighbours(corpus, length, others, job) : neighbours;
        return neighbours;
    }

    /** Frees most of its memory, at the price of a pass over the points if it is asked for more. */
    void park() {
        neighbours = null;
    }

    /** Whether {@link #next} is still a candidate. If not, its score is still a bound on all that are. */
    boolean isCurrent() {
        return candidates.get(next);
    }

    void findNext() throws IOException {
        next = candidates.scanIsEmpty() ? -1 : order.next(neighbours(), job);
    }

    /** The greatest anomaly that was left when it was last looked for, or -1. */
    int next() {
        return next;
    }

    double distance(int index) {
        return bounds.get(index) / WindowPair.UNITS;
    }

    double score() {
        return new BigDecimal(distance(next) / (usual + 1e-4))
                .setScale(6, RoundingMode.HALF_EVEN)
                .doubleValue();
    }

    /** Removes the candidates that are too near an anomaly of any length. */
    void exclude(int index, int points, Spacing spacing) {
        long allowed = spacing.allowed(Math.min(points, length));
        clear(candidates, index - length + allowed + 1, index + points - allowed);
    }

    int nearest(int index) {
        return new NeighbourSearch(neighbours(), bounds, job.cancellation()).nearest(index);
    }

    /** The median distance of an even sample of its windows. */
    double typical() throws IOException {
        if (Double.isNaN(typical)) {
            int[] sample = sample();
            Neighbours ready = neighbours();
            AtomicInteger taken = new AtomicInteger();
            job.run(all.length(), cancellation -> {
                NeighbourSearch search = new NeighbourSearch(ready, bounds, cancellation);
                for (int i; (i = taken.getAndIncrement()) < sample.length; ) {
                    search.refine(sample[i], 0);
                }
            });
            int[] distances = Arrays.stream(sample).map(bounds::get).sorted().toArray();
            typical = Math.rint(distances[(distances.length - 1) / 2] / 2.0 + distances[distances.length / 2] / 2.0)
                    / WindowPair.UNITS;
        }
        return typical;
    }

    private int[] sample() {
        int count = all.cardinality();
        int[] sample = new int[Math.min(count, SAMPLE)];
        int index = all.nextSetBit(0);
        for (int i = 0, rank = 0; i < sample.length; i++) {
            for (; rank < (2L * i + 1) * count / (2L * sample.length); rank++) {
                index = all.nextSetBit(index + 1);
            }
            sample[i] = index;
        }
        return sample;
    }
}
