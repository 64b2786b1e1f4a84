package org.shapeseek.ingest.cell;

import java.util.List;

/** What a cell looks like on its own. */
public enum CellKind {
    MISSING,
    NUMBER,
    /** A date, with or without a time, that is not also a number. */
    DATE,
    TIME_OF_DAY,
    TEXT;

    public static CellKind of(Row row, int cell, MissingValueMarkers missing) {
        if (!row.hasDigit(cell)) {
            return missing.isMarker(row, cell) ? MISSING : TEXT;
        }
        if (DateTimeParser.isIso(row, cell)) {
            return DATE;
        }
        if (NumberParser.isNumber(row, cell)) {
            return NUMBER;
        }
        for (DateTimeParser.Order order : DateTimeParser.Order.values()) {
            if (new DateTimeParser(order).read(row, cell) != DateTimeParser.FAILED) {
                return DATE;
            }
        }
        if (row.text(cell).matches("(?i)\\d\\d?([:.h].*| ?[ap]\\.?m.*|-\\d\\d-\\d\\d)")
                && new TimeOfDayParser().read(row.text(cell)) != DateTimeParser.FAILED) {
            return TIME_OF_DAY;
        }
        return missing.isMarker(row, cell) ? MISSING : TEXT;
    }

    /** What most of a column's cells that are not missing look like. In a tie, any other kind wins over text. */
    public static CellKind of(List<Row> rows, int cell, MissingValueMarkers missing) {
        int[] counts = new int[values().length];
        rows.forEach(row -> counts[of(row, cell, missing).slot()]++);
        CellKind most = MISSING;
        counts[MISSING.slot()] = 0;
        for (CellKind kind : values()) {
            most = counts[kind.slot()] > counts[most.slot()] ? kind : most;
        }
        return most;
    }

    @SuppressWarnings("EnumOrdinal") // It only indexes a local array.
    private int slot() {
        return ordinal();
    }

    public boolean isTime() {
        return this == DATE || this == TIME_OF_DAY;
    }

    public boolean isData() {
        return this == NUMBER || isTime();
    }
}
