package org.shapeseek.csv;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import org.shapeseek.query.Hit;

/** How far a series moved in the points after a hit. It works in decimals, so from 0.1 to 0.3 is 0.2. */
public record HitChange(BigDecimal from, BigDecimal units) {
    private static final MathContext PERCENT_DIGITS = new MathContext(9);

    /** The change over a whole horizon, or none if the hit is too recent. */
    public static Optional<HitChange> of(Hit hit, int horizon) {
        List<Double> next = hit.next();
        if (next == null || next.size() < horizon) {
            return Optional.empty();
        }
        BigDecimal from = BigDecimal.valueOf(
                requireNonNullElse(hit.nextFrom(), hit.values().getLast()));
        return Optional.of(
                new HitChange(from, BigDecimal.valueOf(next.getLast()).subtract(from)));
    }

    /** The change in percent, which has a meaning only from a value above 0. */
    public Optional<BigDecimal> percent() {
        return from.signum() > 0 ? Optional.of(units.movePointRight(2).divide(from, PERCENT_DIGITS)) : Optional.empty();
    }
}
