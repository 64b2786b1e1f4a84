package org.shapeseek.mode.correlation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The lengths of a pattern in groups that one {@link CoarsePattern} bounds. A group at level k has the lengths, up to 2^k
 * of them, that have equally many means of 2^k points. Its children split it in two at the level below. Threads share it.
 */
final class LengthTree {
    /** No group has more means than this, which keeps the tree of a long pattern small. */
    static final int MAX_MEANS = 512;

    /** The lengths from place {@code from} up to {@code to}. */
    final class Group {
        /** Groups are numbered from 0. */
        final int number = size++;

        final int level;
        final int from;
        final int to;
        final int means;
        final @Nullable Group parent;
        final Group[] children;
        private volatile @Nullable CoarsePattern bound;

        private Group(@Nullable Group parent, int level, int from, int end) {
            this.parent = parent;
            this.level = level;
            this.from = from;
            this.means = CoarsePattern.means(lengths[from], 1 << level);
            int next = from;
            while (next < end && CoarsePattern.means(lengths[next], 1 << level) == means) {
                leaves[next++] = this;
            }
            this.to = next;
            this.children = level == 0 || 2 * means + 2 > MAX_MEANS ? new Group[0] : split(this, from, to);
        }

        /** Made on first use, since no series may be long enough to need it. */
        CoarsePattern bound() {
            if (bound == null) {
                build(this);
            }
            return requireNonNull(bound);
        }
    }

    final Group[] roots;
    private final int[] lengths;
    private final IntFunction<double[]> scores;
    private final Group[] leaves;
    private int size;

    /** @param scores makes the normalised pattern for a place among the ascending lengths */
    LengthTree(int[] lengths, IntFunction<double[]> scores) {
        this.lengths = lengths;
        this.scores = scores;
        this.leaves = new Group[lengths.length];
        this.roots = split(null, 0, lengths.length);
    }

    private Group[] split(@Nullable Group parent, int from, int to) {
        List<Group> groups = new ArrayList<>();
        for (int next = from; next < to; next = groups.getLast().to) {
            groups.add(new Group(parent, parent == null ? topLevel(lengths[next]) : parent.level - 1, next, to));
        }
        return groups.toArray(Group[]::new);
    }

    private static int topLevel(int length) {
        int level = 0;
        while (CoarsePattern.means(length, 2 << level) >= CoarsePattern.FEWEST_MEANS) {
            level++;
        }
        return level;
    }

    /** How many groups there are. */
    int size() {
        return size;
    }

    /** The smallest group that has the length at this place. */
    Group leaf(int place) {
        return leaves[place];
    }

    /** Makes the bounds of all the groups under one root, which takes each of its patterns twice. */
    private synchronized void build(Group wanted) {
        if (wanted.bound != null) {
            return;
        }
        Group root = wanted;
        while (root.parent != null) {
            root = root.parent;
        }
        Map<Group, CoarsePattern.Builder> builders = new HashMap<>();
        feed(root, builders, CoarsePattern.Builder::add);
        feed(root, builders, CoarsePattern.Builder::measure);
        builders.forEach((group, builder) -> group.bound = builder.build(null));
    }

    private void feed(
            Group root, Map<Group, CoarsePattern.Builder> builders, BiConsumer<CoarsePattern.Builder, double[]> step) {
        for (int place = root.from; place < root.to; place++) {
            double[] pattern = scores.apply(place);
            double[] sums = CoarsePattern.runningSums(pattern.length, i -> pattern[i]);
            for (Group group = leaves[place]; group != null; group = group.parent) {
                step.accept(
                        builders.computeIfAbsent(
                                group, key -> new CoarsePattern.Builder(pattern.length, 1 << key.level)),
                        sums);
            }
        }
    }
}
