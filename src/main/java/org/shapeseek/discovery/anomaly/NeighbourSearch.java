package org.shapeseek.discovery.anomaly;

import static java.util.Objects.requireNonNull;

import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.concurrent.WorkMeter;
import org.shapeseek.discovery.compare.DiscoveryKernels;
import org.shapeseek.discovery.compare.SlidingDots;
import org.shapeseek.discovery.compare.WindowPair;

/**
 * Looks for one window's nearest neighbour, in stages that can be broken off and resumed. The first stages scan block means
 * in ever wider rings around it, which finds a good neighbour cheaply and proves nothing. The later ones scan every point
 * in the same way, and miss none. A good pair's successors and predecessors are mostly good pairs too, so each find is
 * followed both ways for as long as it lowers other windows' bounds. It belongs to one thread.
 */
final class NeighbourSearch {
    private static final int TILE = DiscoveryKernels.TILE;

    /** The radii of the first rings, in tiles. Coarse rings grow fourfold, and fine ones twofold. */
    private static final int FIRST_COARSE = 2;

    private static final int FIRST_FINE = 4;

    /** The most flat windows that get their bounds at once. */
    private static final int FLAT_RUN = 1024;

    private final Neighbours neighbours;
    private final DistanceBounds bounds;
    private final WorkMeter work;
    private final int length;
    private final int coarseStages;
    private final int stages;
    private final WindowPair pair;
    private final double[] scratch;
    private final float[] query;
    private final double[] ownMeans;
    private final double[] meansScratch;
    private final float[] meansQuery;
    private final float[] results = new float[TILE];
    private final float[] meansResults = new float[TILE];
    private int window;
    private int distance;
    private int found;

    /** The least correlation of means that is worth a closer look. */
    private float promising;

    NeighbourSearch(Neighbours neighbours, DistanceBounds bounds, Cancellation cancellation) {
        this.neighbours = neighbours;
        this.bounds = bounds;
        this.work = new WorkMeter(cancellation);
        this.length = neighbours.length;
        this.coarseStages = neighbours.means == null ? 0 : rings(neighbours.means.tiles(), FIRST_COARSE, 2);
        this.stages = coarseStages + rings(neighbours.points.tiles(), FIRST_FINE, 1);
        this.pair = new WindowPair(neighbours.values, length, neighbours.kernels);
        this.scratch = new double[length];
        this.query = new float[length];
        this.ownMeans = new double[length / neighbours.blockSize];
        this.meansScratch = new double[ownMeans.length];
        this.meansQuery = new float[ownMeans.length];
    }

    private static int rings(int tiles, int first, int growth) {
        int rings = 1;
        for (long radius = first; radius < tiles; radius <<= growth) {
            rings++;
        }
        return rings;
    }

    /** Goes on with a window's search until its bound is below {@code enough}, or is settled. */
    void refine(int index, int enough) {
        // Flat windows come in runs, and each would otherwise cost a turn in the queue.
        for (int i = index; i < index + FLAT_RUN && neighbours.flat.get(i); i++) {
            if (!bounds.lower(i, neighbours.distanceOfFlat(i))) {
                break;
            }
        }
        int stage = neighbours.flat.get(index) || bounds.get(index) == 0 ? stages : bounds.stages[index];
        if (stage < stages) {
            moveTo(index);
            stage = stage < coarseStages && !takeMeans() ? coarseStages : stage;
        }
        for (boolean goesOn = stage < stages; goesOn; goesOn = ++stage < stages && distance >= enough) {
            found = -1;
            if (stage < coarseStages) {
                scanRing(requireNonNull(neighbours.means), window / neighbours.blockSize, FIRST_COARSE, 2, stage, true);
            } else {
                scanRing(neighbours.points, window, FIRST_FINE, 1, stage - coarseStages, false);
            }
            if (found >= 0) {
                bounds.lower(window, distance);
                follow(1);
                follow(-1);
            }
        }
        bounds.stages[index] = stage < stages && bounds.get(index) > 0 ? (byte) stage : DistanceBounds.SETTLED;
    }

    private void moveTo(int index) {
        window = index;
        distance = bounds.get(index);
        promising = SlidingDots.least(distance);
        SlidingDots.toQuery(neighbours.values, index, scratch, query);
        work.add(length);
    }

    private boolean takeMeans() {
        neighbours.takeMeans(window, ownMeans);
        return SlidingDots.toQuery(ownMeans, 0, meansScratch, meansQuery);
    }

    private void scanRing(SlidingDots dots, int centre, int first, int growth, int ring, boolean coarse) {
        int middle = centre / TILE;
        long outer = Math.min((long) first << (growth * ring), dots.tiles());
        for (int away = ring == 0 ? 0 : (first << (growth * (ring - 1))) + 1; away <= outer && distance > 0; away++) {
            for (int tile = middle + away; tile >= middle - away; tile -= Math.max(1, 2 * away)) {
                if (tile >= 0 && tile < dots.tiles() && coarse) {
                    scanMeans(dots, tile, centre);
                } else if (tile >= 0 && tile < dots.tiles()) {
                    scanPoints(tile);
                }
            }
        }
    }

    private void scanMeans(SlidingDots means, int tile, int centre) {
        work.add(meansQuery.length);
        long passed = means.correlate(
                tile,
                means.windows(tile) & ~SlidingDots.near(tile, centre, meansQuery.length),
                meansQuery,
                promising,
                meansResults);
        if (passed == 0) {
            return;
        }
        int bit = SlidingDots.best(passed, meansResults);
        int start = (tile * TILE + bit) * neighbours.blockSize;
        int before = distance;
        int last = Math.min(neighbours.points.tiles() - 1, (start + neighbours.blockSize / 2) / TILE);
        for (int near = Math.max(0, start - neighbours.blockSize / 2) / TILE; near <= last; near++) {
            scanPoints(near);
        }
        // Means mostly correlate better than points do. After a let-down, only better ones get a look.
        promising = distance < before
                ? Math.max(promising, SlidingDots.least(distance))
                : (promising + Math.min(1, meansResults[bit])) / 2;
    }

    private void scanPoints(int tile) {
        for (long left = passing(tile, distance); left != 0; ) {
            int bit = SlidingDots.best(left, results);
            if (results[bit] < SlidingDots.least(distance) || distance == 0) {
                return;
            }
            int own = distanceTo(tile * TILE + bit);
            if (own < distance) {
                distance = own;
                found = tile * TILE + bit;
            }
            left &= ~(1L << bit);
        }
    }

    /** The neighbours in a tile that may be within this distance. */
    private long passing(int tile, int within) {
        work.add(length / 4);
        SlidingDots points = neighbours.points;
        return points.correlate(
                tile,
                points.windows(tile) & ~SlidingDots.near(tile, window, length),
                query,
                SlidingDots.least(within),
                results);
    }

    private int distanceTo(int neighbour) {
        work.add(length / 4);
        return neighbours.flat.get(neighbour)
                ? (int) WindowPair.UNITS
                : pair.moveTo(window, neighbour).distance();
    }

    private void follow(int direction) {
        int room =
                direction > 0 ? neighbours.values.length - length - Math.max(window, found) : Math.min(window, found);
        int patience = 8 + length / 16;
        pair.moveTo(window, found);
        for (int idle = 0; room > 0 && idle < patience; room--) {
            pair.slide(direction);
            work.add(4);
            int within = pair.highest();
            boolean firstGains = neighbours.windows.get(pair.second()) && bounds.lower(pair.first(), within);
            boolean secondGains = neighbours.windows.get(pair.first()) && bounds.lower(pair.second(), within);
            idle = firstGains || secondGains ? 0 : idle + 1;
        }
    }

    /** The first of a settled window's nearest neighbours. */
    int nearest(int index) {
        moveTo(index);
        boolean flat = neighbours.flat.get(index);
        for (int tile = 0; tile < neighbours.points.tiles(); tile++) {
            long left = flat
                    ? neighbours.points.windows(tile) & ~SlidingDots.near(tile, index, length)
                    : passing(tile, distance);
            for (; left != 0; left &= left - 1) {
                int neighbour = tile * TILE + Long.numberOfTrailingZeros(left);
                if (flat ? distance > 0 || neighbours.flat.get(neighbour) : distanceTo(neighbour) == distance) {
                    return neighbour;
                }
            }
        }
        throw new IllegalStateException("window " + index + " has no neighbour at its distance");
    }
}
