package org.shapeseek.match;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks which of a pattern's quadratically many constraints are worth a pass of a filter. */
public final class ConstraintPicker {
    /** Beyond this many passes, so few windows are left that verifying them is cheaper. */
    private static final int MAX_PAIRS = 96;

    /** The constraint between two points, if there is one. */
    @FunctionalInterface
    public interface Constraint<T> {
        @Nullable
        T between(int i, int j);
    }

    private ConstraintPicker() {}

    /** Points that are close in time come first: real series drift, so distant pairs mostly repeat each other. */
    public static <T> List<T> of(int length, Constraint<T> constraint) {
        List<T> chosen = new ArrayList<>();
        for (int lag = 1; lag < length; lag++) {
            for (int i = 0; i + lag < length && chosen.size() < MAX_PAIRS; i++) {
                T found = constraint.between(i, i + lag);
                if (found != null) {
                    chosen.add(found);
                }
            }
        }
        return chosen;
    }
}
