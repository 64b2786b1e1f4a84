package org.shapeseek.ingest.format;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;

/**
 * Finds the columns of a sheet whose formulas were never computed, as in a workbook that a script wrote. A result of
 * {@code ""} looks the same, so a column counts only if none of its formulas has a value. Some scripts save 0 as
 * every formula's result.
 */
final class XlsxUnsavedFormulas {
    private final Map<Integer, String> headings = new HashMap<>();
    private final BitSet unsaved = new BitSet();
    private final BitSet saved = new BitSet();
    private final BitSet notZero = new BitSet();

    void add(Cell cell) {
        int column = cell.getColumnIndex();
        if (cell.getFormula() != null) {
            (cell.getValue() == null ? unsaved : saved).set(column);
            if (!(cell.getValue() instanceof BigDecimal number && number.signum() == 0)) {
                notZero.set(column);
            }
        } else if (!unsaved.get(column)
                && !saved.get(column)
                && cell.getValue() instanceof String text
                && !text.isBlank()) {
            headings.put(column, text);
        }
    }

    /** The columns whose formulas have no values. */
    List<String> columns() {
        return names(unsaved, saved);
    }

    /** The columns whose formulas all have the value 0. */
    List<String> zeroColumns() {
        return names(saved, notZero);
    }

    /** Each column by the text above its formulas, or else by its letter. */
    private List<String> names(BitSet columns, BitSet except) {
        return columns.stream()
                .filter(column -> !except.get(column))
                .mapToObj(column -> headings.getOrDefault(column, CellAddress.convertNumToColString(column)))
                .toList();
    }
}
