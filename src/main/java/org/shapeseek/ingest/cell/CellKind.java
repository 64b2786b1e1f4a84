package org.shapeseek.ingest.cell;

import java.util.List;
import java.util.regex.Pattern;

/** What a cell looks like on its own. */
public enum CellKind {
    MISSING,
    NUMBER,
    /** A date, with or without a time, that is not also a number. */
    DATE,
    TIME_OF_DAY,
    TEXT;

    private static final Pattern LIKE_TIME_OF_DAY =
            Pattern.compile("(?i)\\d\\d?([:.h].*| ?[ap]\\.?m.*|-\\d\\d-\\d\\d)");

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
        if (DateTimeParser.isDate(row, cell)) {
            return DATE;
        }
        if (LIKE_TIME_OF_DAY.matcher(row.text(cell)).matches()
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
