package org.shapeseek.ingest.table;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.shapeseek.ingest.cell.Quantity;
import org.shapeseek.ingest.cell.Unit;

/** Collects the units that a column's cells end in, and decides whether they all measure one thing. */
final class ColumnUnits {
    private static final int MAX_SYMBOLS = 16;

    private final Set<String> symbols = new TreeSet<>();
    private boolean allSpaced = true;

    void add(Quantity quantity) {
        symbols.add(quantity.unit());
        allSpaced &= quantity.spaced();
    }

    /** Whether there are too many symbols for them to be units. */
    boolean isHopeless() {
        return symbols.size() > MAX_SYMBOLS;
    }

    /**
     * Each symbol's unit, or none if the column is not one of quantities. A column with one unit keeps it, and the unit
     * may then be any word after a space. Several must differ only in their prefixes, and are converted.
     */
    Map<String, Unit> bySymbol() {
        if (symbols.size() == 1) {
            String only = symbols.iterator().next();
            boolean unit = allSpaced
                    ? !only.equalsIgnoreCase("am") && !only.equalsIgnoreCase("pm")
                    : Unit.of(only) != null && !only.equals("B"); // 200B is billions, as 3K is thousands.
            return unit ? Map.of(only, new Unit(only, BigDecimal.ONE)) : Map.of();
        }
        Map<String, Unit> units = new HashMap<>();
        for (String symbol : symbols) {
            Unit unit = Unit.of(symbol);
            if (unit == null) {
                return Map.of();
            }
            units.put(symbol, unit);
        }
        return units.values().stream().map(Unit::base).distinct().count() == 1 ? units : Map.of();
    }
}
