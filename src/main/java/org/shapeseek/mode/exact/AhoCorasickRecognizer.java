package org.shapeseek.mode.exact;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.StreamRecognizer;
import org.shapeseek.sweep.Order;

/**
 * Many exact patterns under one rule, by Kim et al.'s form of Aho and Corasick's automaton. The patterns through a node
 * order its points alike, so its children's slots lie along one line, and a binary search finds a point's.
 */
final class AhoCorasickRecognizer implements Supplier<StreamRecognizer> {
    private static final Node[] NO_NODES = {};

    private static final class Node {
        final NearestNeighbours slot;

        /** A pattern that passes through, and this node's point in it. */
        final double[] pattern;

        final int at;
        Node[] children = NO_NODES;
        int[] ending = {};
        Node failure = this;

        /** The nearest node down the failure links at which a pattern ends. */
        @Nullable
        Node output;

        Node(NearestNeighbours slot, double[] pattern, int at) {
            this.slot = slot;
            this.pattern = pattern;
            this.at = at;
        }

        /** The child whose slot holds this point, or the complement of where one would go. */
        int find(double[] values, int point) {
            int low = 0;
            for (int high = children.length; low < high; ) {
                int middle = (low + high) >>> 1;
                int side = children[middle].slot.place(values, point);
                if (side == 0) {
                    return middle;
                }
                low = side > 0 ? middle + 1 : low;
                high = side > 0 ? high : middle;
            }
            return ~low;
        }

        /** The root's one child takes any point, so this ends. */
        Node next(double[] values, int point) {
            for (Node node = this; ; node = node.failure) {
                int child = node.find(values, point);
                if (child >= 0) {
                    return node.children[child];
                }
            }
        }
    }

    private final Node root = new Node(new NearestNeighbours(0, Order.ANY, 0), new double[0], -1);

    AhoCorasickRecognizer(List<ExactMatcher> matchers) {
        for (int i = 0; i < matchers.size(); i++) {
            add(matchers.get(i), i);
        }
        Queue<Node> queue = new ArrayDeque<>(List.of(root));
        for (Node node; (node = queue.poll()) != null; ) {
            for (Node child : node.children) {
                child.failure = child.at == 0 ? root : node.failure.next(child.pattern, child.at);
                child.output = child.failure.ending.length > 0 ? child.failure : child.failure.output;
                queue.add(child);
            }
        }
    }

    private void add(ExactMatcher matcher, int number) {
        double[] pattern = matcher.pattern();
        NearestNeighbours[] slots = NearestNeighbours.of(matcher);
        Node node = root;
        for (int at = 0; at < pattern.length; at++) {
            int child = node.find(pattern, at);
            if (child < 0) {
                child = ~child;
                List<Node> children = new ArrayList<>(List.of(node.children));
                children.add(child, new Node(slots[at], pattern, at));
                node.children = children.toArray(NO_NODES);
            }
            node = node.children[child];
        }
        node.ending = Arrays.copyOf(node.ending, node.ending.length + 1);
        node.ending[node.ending.length - 1] = number;
    }

    @Override
    public StreamRecognizer get() {
        return new StreamRecognizer() {
            private Node state = root;

            @Override
            public void step(double[] values, int at, Found found) throws IOException {
                state = state.next(values, at);
                for (Node node = state; node != null; node = node.output) {
                    for (int pattern : node.ending) {
                        found.match(pattern, 0);
                    }
                }
            }
        };
    }
}
