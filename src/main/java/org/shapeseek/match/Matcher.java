package org.shapeseek.match;

import java.util.List;

/** A pattern, and the rule by which windows match it. Immutable. */
public sealed interface Matcher permits Exact, Contour, DeltaGamma, Almost, Parameterized, Value {
    /** The most points that any pattern has. An index's profile may set a lower limit. */
    int MAX_LENGTH = 4096;

    /** How many points a window has. */
    int length();

    /** The set of {@link Order orders} that point {@code i} of a match may have to the later point {@code j}. */
    int orders(int i, int j);

    /** Pairs that every match keeps, those most worth testing first. */
    default List<Pair> pairs() {
        return NearPairs.of(length(), (i, j) -> orders(i, j) == Order.ANY ? null : new Pair(i, j, orders(i, j)));
    }

    /** Whether a window that keeps all the {@link #pairs} is a match, at distance 0. */
    default boolean decidedByPairs() {
        return false;
    }

    /** Bounds on values that every match keeps, those most worth testing first. */
    default List<Gap> gaps() {
        return List.of();
    }

    /** A verifier for one thread. */
    Verifier verifier();
}
