package org.shapeseek.discovery.motif;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.concurrent.WorkMeter;
import org.shapeseek.discovery.compare.DiscoveryKernels;
import org.shapeseek.discovery.compare.Job;
import org.shapeseek.discovery.compare.WindowPair;
import org.shapeseek.match.WindowMoments;
import org.shapeseek.match.ZNormalization;

/**
 * Finds the closest pair through block means. Move both windows of any pair on until the later one starts on a block
 * boundary: the whole blocks from there lie within both. If the pair's correlation r is positive, the angle between those
 * means has a squared sine of at most (1 - r²) / E, where E is the share of the earlier window's energy that they carry. So
 * a tree holds the means from each boundary, and the means from every start are looked up in it, within that angle.
 */
final class TreeJoin {
    private static final int FAN = DiscoveryKernels.FAN;

    /** How many starts a thread takes at once. */
    private static final int RANGE = 256;

    /** Beyond this squared sine, the other window's means may be too small beside its points for their sketch to be right. */
    private static final double WIDEST = 0.8;

    /** Far more than the rounding of a sketch. */
    private static final double MARGIN = 2e-5;

    /** Rough nanoseconds, to compare with a {@link DiagonalJoin}. */
    private static final int NODE_COST = 20;

    private final Pairing pairing;
    private final MeansSketch sketch;
    private final int size;
    private final BoxTree tree;
    private final AtomicInteger taken = new AtomicInteger();
    private final LongAdder cost = new LongAdder();
    private volatile boolean givenUp;

    TreeJoin(Pairing pairing, Cancellation cancellation) {
        this.pairing = pairing;
        this.sketch = new MeansSketch(pairing.length());
        this.size = sketch.blockSize;
        int[] boundaries = IntStream.rangeClosed(0, Math.ceilDiv(pairing.starts() - 1, size))
                .map(block -> block * size)
                .filter(start -> pairing.hasAny(start - size + 1, start + 1))
                .toArray();
        float[] points = new float[boundaries.length * FAN];
        double[] scores = new double[sketch.blocks * size];
        double[] sums = new double[sketch.blocks];
        float[] own = new float[FAN];
        WorkMeter work = new WorkMeter(cancellation);
        for (int i = 0; i < boundaries.length; i++) {
            work.add(scores.length);
            Arrays.fill(sums, 0);
            boolean moves = ZNormalization.into(pairing.values(), boundaries[i], scores);
            for (int k = 0, at = 0; moves && k < sums.length; k++) {
                for (int end = at + size; at < end; at++) {
                    sums[k] += scores[at];
                }
            }
            sketch.sketch(sums, own);
            System.arraycopy(own, 0, points, i * FAN, FAN);
        }
        this.tree = new BoxTree(points, boundaries, pairing.kernels(), cancellation);
    }

    /** About how much heap it takes for each point, with windows of this length. */
    static long bytesPerPoint(int length) {
        return 1 + 2L * (FAN + 1) * Float.BYTES / new MeansSketch(length).blockSize;
    }

    /** Offers every pair that may be the closest. It gives up, and returns false, once it is on course to cost more than this. */
    boolean run(double budget, Job job) throws IOException {
        int ranges = Math.ceilDiv(pairing.starts() + size - 1, RANGE);
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(ranges);
        job.run(pairing.starts(), cancellation -> {
            Lookup lookup = new Lookup(cancellation);
            // In the order of reversed bits, the first ranges are a sample of all, which finds a good pair early.
            for (int turn; !givenUp && (turn = taken.getAndIncrement()) < 1 << bits; ) {
                int from = (Integer.reverse(turn) >>> -bits) * RANGE;
                double done = turn / (double) (1 << bits);
                lookup.affordable = budget * (0.05 + done);
                lookup.search(from, Math.min(from + RANGE, pairing.starts() + size - 1));
                job.progress().accept(done);
            }
        });
        return !givenUp;
    }

    /** One thread's look-ups. */
    private final class Lookup implements BoxTree.Visitor {
        private final Cancellation cancellation;
        private final WorkMeter work;
        private final WindowMoments moments = new WindowMoments();
        private final WindowPair pair = pairing.newPair();
        private final double[] sums = new double[sketch.blocks];
        private final double[] spreads = new double[RANGE + size];
        private final float[] query = new float[FAN];
        double affordable;
        private long spent;
        private int start;

        /** The least share of a window's energy that the query's means carry, or 0 where that is not known. */
        private double share;

        private int limitFor;
        private float limit;

        Lookup(Cancellation cancellation) {
            this.cancellation = cancellation;
            this.work = new WorkMeter(cancellation);
        }

        /** Looks up the means from each start from {@code from} up to {@code to}, for the windows that begin up to a block before. */
        void search(int from, int to) {
            int first = Math.max(0, from - size + 1);
            int end = Math.min(to, pairing.starts());
            if (from >= to || !pairing.hasAny(first, end) || pairing.closest().isFinalFrom(first)) {
                return;
            }
            cancellation.check();
            moments.load(pairing.values(), first, end, pairing.length());
            boolean rough = false;
            for (int i = first; i < end; i++) {
                spreads[i - first] = pairing.windows().get(i) ? moments.spread(i - first) + moments.spreadError() : 0;
                rough |= pairing.windows().get(i) && !(spreads[i - first] > 1e8 * moments.spreadError());
            }
            if (rough
                    && to - from
                            > 1) { // An outlier spoils the sums of its whole range, and halving parts it from most.
                search(from, (from + to) >>> 1);
                search((from + to) >>> 1, to);
                return;
            }
            for (start = from; start < to && !givenUp; start++) {
                double spread = 0;
                for (int i = Math.max(first, start - size + 1); i <= Math.min(start, end - 1); i++) {
                    spread = spreads[i - first] > spread ? spreads[i - first] : spread;
                }
                if (spread > 0) {
                    lookUp(first, spread);
                }
            }
        }

        private void lookUp(int first, double spread) {
            for (int k = 0; k < sums.length; k++) {
                sums[k] = moments.sum(start - first + k * size, start - first + (k + 1) * size);
            }
            double energy = sketch.sketch(sums, query) / size;
            share = energy > 1e4 * moments.spreadError() ? energy / spread * (1 - MARGIN) : 0;
            limitFor = -1;
            int nodes = tree.search(query, this);
            spent += (long) NODE_COST * nodes;
            work.add(nodes);
            if (spent > 100_000) {
                cost.add(spent);
                spent = 0;
                if (cost.sum() > affordable) {
                    givenUp = true;
                }
            }
        }

        @Override
        public float limit() {
            int distance = pairing.closest().distance();
            if (distance != limitFor) {
                limitFor = distance;
                double r = Math.max(0, 1 - (distance + 1.0) / WindowPair.UNITS);
                double squaredSine = (1 - r * r) / share;
                double chord = Math.sqrt(2 * squaredSine / (1 + Math.sqrt(1 - squaredSine))) + MARGIN;
                limit = squaredSine <= WIDEST ? (float) (chord * chord) : Float.POSITIVE_INFINITY;
            }
            return distance == 0 && pairing.closest().isFinalFrom(firstWindow()) ? -1 : limit;
        }

        private int firstWindow() {
            return pairing.windows().nextSetBit(Math.max(0, start - size + 1));
        }

        @Override
        public void visit(int boundary) {
            int shift = boundary - start;
            if (shift < pairing.reach()) {
                return;
            }
            work.add(pairing.length());
            spent += 50 + pairing.length() / 2 + 10L * size;
            int last = Math.min(start, pairing.starts() - 1 - shift);
            for (int index = Math.max(0, start - size + 1), at = -2; index <= last; index++) {
                if (pairing.windows().get(index) && pairing.windows().get(index + shift)) {
                    if (at == index - 1) {
                        pair.slide(1);
                    } else {
                        pair.moveTo(index, index + shift);
                    }
                    at = index;
                    pairing.closest().offer(pair);
                }
            }
        }
    }
}
