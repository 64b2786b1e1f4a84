package org.shapeseek.discovery.motif;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.shapeseek.discovery.compare.Corpus;
import org.shapeseek.discovery.compare.DiscoveryKernels;
import org.shapeseek.discovery.compare.Job;
import org.shapeseek.discovery.compare.SlidingDots;
import org.shapeseek.discovery.compare.WindowPair;
import org.shapeseek.query.Anomaly;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Motif;

/** Finds the motifs of some series at one length, each among the windows that the earlier ones have left free. */
public final class MotifFinder {
    /** How the closest pair is looked for. It changes only the speed. */
    public enum Plan {
        AUTO,
        TREE,
        DIAGONALS
    }

    private static final int TILE = DiscoveryKernels.TILE;

    private final Corpus corpus;
    private final DiscoverySpec spec;
    private final int length;
    private final int reach;
    private final int maxDistance;
    private final Plan plan;
    private final FixedBitSet free;

    /** The windows that repeat one value for more than half their length. They may be members, but found no motif. */
    private final FixedBitSet stuck;

    public MotifFinder(Corpus corpus, DiscoverySpec spec, int length, Plan plan) {
        spec.spacing().requireBelow(length);
        this.corpus = corpus;
        this.spec = spec;
        this.length = length;
        this.reach = (int) spec.spacing().reach(length);
        this.maxDistance = WindowPair.maxDistance(spec.minSimilarity());
        this.plan = plan;
        this.free = corpus.keepWithinBounds(
                corpus.keepAligned(
                        corpus.windows(length, corpus.members().stream().map(Corpus.Member::chosen))),
                length);
        this.stuck = corpus.repeating(length, length / 2 + 1);
    }

    /** About how much heap it takes for so many points. */
    public static long bytes(int length, long points) {
        // The values, and then either the tree, or the floats and the list of a motif's members.
        return points * (Double.BYTES + Math.max(TreeJoin.bytesPerPoint(length), 24));
    }

    /** How many windows it may choose among. */
    public int freeWindows() {
        return free.cardinality();
    }

    public List<Motif> find(Job job) throws IOException {
        List<Motif> motifs = new ArrayList<>();
        while (motifs.size() < spec.limit()) {
            int example =
                    closest(job.part(motifs.size() / (double) spec.limit(), (motifs.size() + 1.0) / spec.limit()));
            if (example < 0) {
                break;
            }
            motifs.add(gather(example, job));
        }
        job.progress().accept(1);
        return List.copyOf(motifs);
    }

    private int closest(Job job) throws IOException {
        FixedBitSet windows = free.clone();
        windows.andNot(stuck);
        if (windows.scanIsEmpty()) {
            return -1;
        }
        Pairing pairing = new Pairing(
                corpus.values,
                length,
                windows,
                reach,
                DiscoveryKernels.of(job.kernels()),
                new ClosestPair(maxDistance));
        DiagonalJoin diagonals = new DiagonalJoin(pairing);
        if (plan == Plan.DIAGONALS
                || !new TreeJoin(pairing, job.cancellation())
                        .run(plan == Plan.TREE ? Double.POSITIVE_INFINITY : diagonals.cost(), job)) {
            diagonals.run(job);
        }
        return pairing.closest().first();
    }

    /** Takes an example's members, and with them the freedom of the windows near them. */
    private Motif gather(int example, Job job) throws IOException {
        List<Hit> hits = new ArrayList<>();
        long count = 0;
        for (LongIterator members = byDistance(example, job).iterator(); members.hasNext(); ) {
            long key = members.nextLong();
            int index = (int) key;
            if (free.get(index)) {
                free.clear(Math.max(0, index - reach + 1), Math.min(free.length(), index + reach));
                if (count++ < spec.members()) {
                    job.cancellation().check();
                    hits.add(hit(index, (int) (key >> Integer.SIZE)));
                }
            }
        }
        return new Motif(count, List.copyOf(hits));
    }

    /** The example, and then the free windows that are like it. Each is its distance in the high half and its index in the low. */
    private LongList byDistance(int example, Job job) {
        DiscoveryKernels kernels = DiscoveryKernels.of(job.kernels());
        SlidingDots dots = new SlidingDots(corpus.values, length, free, kernels, job.cancellation());
        WindowPair pair = new WindowPair(corpus.values, length, kernels);
        float[] query = new float[length];
        SlidingDots.toQuery(corpus.values, example, new double[length], query);
        float[] results = new float[TILE];
        LongArrayList keys = LongArrayList.of(example);
        for (int tile = 0; tile < dots.tiles(); tile++) {
            job.cancellation().check();
            for (long left = dots.correlate(tile, dots.windows(tile), query, SlidingDots.least(maxDistance), results);
                    left != 0;
                    left &= left - 1) {
                int index = tile * TILE + Long.numberOfTrailingZeros(left);
                int distance = pair.moveTo(example, index).distance();
                if (distance <= maxDistance) {
                    keys.add((long) distance << Integer.SIZE | index);
                }
            }
        }
        Arrays.sort(keys.elements(), 1, keys.size());
        return keys;
    }

    private Hit hit(int index, int distance) throws IOException {
        Anomaly.Window window = corpus.describe(index, length);
        return new Hit(
                window.series(),
                window.start(),
                window.from(),
                window.to(),
                distance / WindowPair.UNITS,
                window.values(),
                null,
                null,
                length,
                (WindowPair.UNITS - distance) / WindowPair.UNITS,
                null,
                null,
                null);
    }
}
