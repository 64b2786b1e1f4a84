package org.shapeseek.ingest.format;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;

/**
 * Finds the columns of a sheet whose formulas were never computed, as in a workbook that a script wrote. A result of
 * {@code ""} looks the same, so a column counts only if none of its formulas has a value.
 */
final class XlsxUnsavedFormulas {
    private final Map<Integer, String> headings = new HashMap<>();
    private final BitSet unsaved = new BitSet();
    private final BitSet saved = new BitSet();

    void add(Cell cell) {
        int column = cell.getColumnIndex();
        if (cell.getFormula() != null) {
            (cell.getValue() == null ? unsaved : saved).set(column);
        } else if (!unsaved.get(column) && cell.getValue() instanceof String text && !text.isBlank()) {
            headings.put(column, text);
        }
    }

    /** Each column by the text above its formulas, or else by its letter. */
    List<String> columns() {
        return unsaved.stream()
                .filter(column -> !saved.get(column))
                .mapToObj(column -> headings.getOrDefault(column, CellAddress.convertNumToColString(column)))
                .toList();
    }
}
