package org.shapeseek.discovery.motif;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.IntroSelector;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.discovery.compare.DiscoveryKernels;

/**
 * Points of {@link DiscoveryKernels#FAN} coordinates, to be looked up within a radius. They are sorted as in a k-d tree,
 * and each node holds the bounding boxes of its 16 children, so that one kernel call tests them all.
 */
final class BoxTree {
    private static final int FAN = DiscoveryKernels.FAN;
    private static final int NODE = FAN * FAN;

    /** Takes the points that are found. */
    interface Visitor {
        /** The greatest squared distance that is wanted. It may fall as points are found. */
        float limit();

        void visit(int id);
    }

    private final DiscoveryKernels kernels;
    private final int[] ids;

    /** By level, from the points up. Each node has its children's first coordinates, then their second ones, and so on. */
    private final List<float[]> lows = new ArrayList<>();

    private final List<float[]> highs = new ArrayList<>();
    private final IntArrayList sizes = new IntArrayList();

    /** Point i has the coordinates from {@code i * FAN} on. Both arrays are reordered. */
    BoxTree(float[] points, int[] ids, DiscoveryKernels kernels, Cancellation cancellation) {
        this.kernels = kernels;
        this.ids = ids;
        sort(points, 0, ids.length, cancellation);
        float[] low = new float[Math.ceilDiv(ids.length, FAN) * NODE];
        for (int i = 0; i < ids.length * FAN; i++) {
            low[place(i / FAN, i % FAN)] = points[i];
        }
        addLevel(low, low, ids.length);
        while (sizes.getInt(sizes.size() - 1) > FAN) {
            addParents();
        }
    }

    private static int place(int item, int coordinate) {
        return item / FAN * NODE + coordinate * FAN + item % FAN;
    }

    private void addLevel(float[] low, float[] high, int size) {
        lows.add(low);
        highs.add(high);
        sizes.add(size);
    }

    private void addParents() {
        int children = sizes.getInt(sizes.size() - 1);
        int size = Math.ceilDiv(children, FAN);
        float[] low = new float[Math.ceilDiv(size, FAN) * NODE];
        float[] high = new float[low.length];
        for (int child = 0; child < children; child++) {
            for (int d = 0; d < FAN; d++) {
                int own = place(child, d);
                int parent = place(child / FAN, d);
                low[parent] = child % FAN == 0 ? lows.getLast()[own] : Math.min(low[parent], lows.getLast()[own]);
                high[parent] = child % FAN == 0 ? highs.getLast()[own] : Math.max(high[parent], highs.getLast()[own]);
            }
        }
        addLevel(low, high, size);
    }

    /** Splits at a power of two, so that every node but the last of each level is full. */
    private void sort(float[] points, int from, int to, Cancellation cancellation) {
        if (to - from <= FAN) {
            return;
        }
        cancellation.check();
        int middle = from + Integer.highestOneBit(to - from - 1);
        int coordinate = widest(points, from, to);
        new IntroSelector() {
            private final float[] held = new float[FAN];
            private float pivot;

            @Override
            protected void setPivot(int i) {
                pivot = points[i * FAN + coordinate];
            }

            @Override
            protected int comparePivot(int j) {
                return Float.compare(pivot, points[j * FAN + coordinate]);
            }

            @Override
            protected void swap(int i, int j) {
                System.arraycopy(points, i * FAN, held, 0, FAN);
                System.arraycopy(points, j * FAN, points, i * FAN, FAN);
                System.arraycopy(held, 0, points, j * FAN, FAN);
                IntArrays.swap(ids, i, j);
            }
        }.select(from, to, middle);
        sort(points, from, middle, cancellation);
        sort(points, middle, to, cancellation);
    }

    /** The coordinate that varies most in a sample of these points. */
    private static int widest(float[] points, int from, int to) {
        float[] sums = new float[FAN];
        float[] squares = new float[FAN];
        int count = 0;
        for (int i = from; i < to; i += 1 + (to - from) / 64, count++) {
            for (int d = 0; d < FAN; d++) {
                float move = points[i * FAN + d] - points[from * FAN + d];
                sums[d] += move;
                squares[d] += move * move;
            }
        }
        int widest = 0;
        for (int d = 0; d < FAN; d++) {
            squares[d] -= sums[d] * sums[d] / count;
            widest = squares[d] > squares[widest] ? d : widest;
        }
        return widest;
    }

    /** Visits the points near a query, and returns how many nodes it tested. */
    int search(float[] query, Visitor visitor) {
        return search(sizes.size() - 1, 0, query, visitor);
    }

    private int search(int level, int node, float[] query, Visitor visitor) {
        int near = level == 0
                ? kernels.nearPoints(lows.getFirst(), node * NODE, query, visitor.limit())
                : kernels.nearBoxes(lows.get(level), highs.get(level), node * NODE, query, visitor.limit());
        int tested = 1;
        for (near &= (1 << Math.min(FAN, sizes.getInt(level) - node * FAN)) - 1; near != 0; near &= near - 1) {
            int child = node * FAN + Integer.numberOfTrailingZeros(near);
            if (level == 0) {
                visitor.visit(ids[child]);
            } else {
                tested += search(level - 1, child, query, visitor);
            }
        }
        return tested;
    }
}
