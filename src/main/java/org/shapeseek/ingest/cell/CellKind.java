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

    public static CellKind of(Row row, int cell, Missing missing) {
        if (!row.hasDigit(cell)) {
            return missing.isMarker(row, cell) ? MISSING : TEXT;
        }
        if (TimeText.isIso(row, cell)) {
            return DATE;
        }
        if (Numbers.isNumber(row, cell)) {
            return NUMBER;
        }
        for (TimeText.Order order : TimeText.Order.values()) {
            if (new TimeText(order).read(row, cell) != TimeText.FAILED) {
                return DATE;
            }
        }
        if (row.text(cell).matches("(?i)\\d\\d?([:.h].*| ?[ap]\\.?m.*|-\\d\\d-\\d\\d)")
                && new TimeOfDay().read(row.text(cell)) != TimeText.FAILED) {
            return TIME_OF_DAY;
        }
        return missing.isMarker(row, cell) ? MISSING : TEXT;
    }

    /** What most of a column's cells that are not missing look like. Of equally many, text loses. */
    public static CellKind of(List<Row> rows, int cell, Missing missing) {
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
