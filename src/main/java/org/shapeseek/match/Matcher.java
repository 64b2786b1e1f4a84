package org.shapeseek.match;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.WorkMeter;
import org.shapeseek.sweep.DifferenceConstraint;
import org.shapeseek.sweep.Order;
import org.shapeseek.sweep.OrderConstraint;

/** A pattern, and the rule by which windows match it. Immutable. */
public interface Matcher {
    /** The most points of a window that lies in one chunk. An index's profile may set a lower limit. */
    int MAX_LENGTH = 4096;

    /** How many points a window has. */
    int length();

    /** The set of {@link Order orders} that point {@code i} of a match may have to the later point {@code j}. */
    int orders(int i, int j);

    /** Pairs that every match keeps, those most worth testing first. */
    default List<OrderConstraint> pairs() {
        return ConstraintPicker.of(
                length(), (i, j) -> orders(i, j) == Order.ANY ? null : new OrderConstraint(i, j, orders(i, j)));
    }

    /** Whether a window that keeps all the {@link #pairs} is a match, at distance 0. */
    default boolean decidedByPairs() {
        return false;
    }

    /** Bounds on values that every match keeps, those most worth testing first. */
    default List<DifferenceConstraint> gaps() {
        return List.of();
    }

    /** A verifier for one thread. */
    Verifier verifier();

    /** A scorer of blocks, for one thread. */
    default BlockScorer scorer(ScorerContext context) {
        return new VerifyingScorer(this, context);
    }

    /**
     * Makes a verifier for each of one thread's series. It is called for every window of its series in turn, so it may
     * reuse its work on the window before.
     */
    default Supplier<Verifier> slidingVerifiers() {
        Verifier shared = verifier();
        return () -> shared;
    }

    /** Bounds for one thread, or null if it has none. A matcher that has them also {@link #skipsNeighbours}. */
    default @Nullable DistanceBound bound(ScorerContext context) {
        return null;
    }

    /** Whether a ranking search should start from the threshold that a {@link BlockScorer#sample sample} gives. */
    default boolean samples() {
        return false;
    }

    /** Whether its scorers make use of a sink's {@link MatchSink#neighbourhood neighbourhood}. */
    default boolean skipsNeighbours() {
        return false;
    }

    /** A quicker way than verifiers to find all these patterns, this one among them, in a stream; or null if there is none. */
    default @Nullable Supplier<StreamRecognizer> recognizers(List<Matcher> all) {
        return null;
    }

    /** About how many passes of a kernel a sweep makes over each window, for the planner's prices. */
    default double sweepPasses() {
        return 7;
    }

    /** Whether deciding even a few windows may take long, however cheap the planner finds the search. */
    default boolean isSlow() {
        return false;
    }

    /** About how many steps it takes to verify one window, for a {@link WorkMeter}. */
    default long stepsPerWindow() {
        return isSlow() ? Integer.MAX_VALUE : length();
    }

    /**
     * For a matcher that takes every window: bounded ones, each of which takes all the windows up to some distance, from
     * the strictest on. Postings can filter for those, and the first that finds enough hits has found the best.
     */
    default Stream<BoundedMatcher> widening() {
        return Stream.empty();
    }

    /** A matcher of just the windows within a distance. */
    record BoundedMatcher(Matcher matcher, int distance) {}

    /** What its mode adds to the hit of a window that matches. */
    default HitDetails details(double[] window) {
        return HitDetails.NONE;
    }
}
