package org.shapeseek.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shapeseek.text.Text;

/** Prints rows in aligned columns. It sizes them by a batch of rows at a time, so any number of rows can stream through. */
final class TextTable {
    private static final int BATCH = 1000;

    private final Console console;
    private final List<String> headings;
    private final int[] widths;
    private final List<List<String>> batch = new ArrayList<>();
    private boolean started;

    /** A heading that starts with {@code >} aligns its column to the right. */
    TextTable(Console console, String... headings) {
        this.console = console;
        this.headings = List.of(headings);
        this.widths = new int[headings.length];
    }

    void add(List<String> row) {
        List<String> cells = row.stream().map(Text::oneLine).toList();
        if (!started) {
            started = true;
            add(headings.stream().map(heading -> heading.replace(">", "")).toList());
        }
        batch.add(cells);
        Arrays.setAll(widths, i -> Math.max(widths[i], width(cells.get(i))));
        if (batch.size() == BATCH) {
            finish();
        }
    }

    /** Prints the rows that are waiting. A table with no rows prints nothing. */
    void finish() {
        for (List<String> cells : batch) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - width(cells.get(i)));
                line.append(headings.get(i).startsWith(">") ? padding + cells.get(i) : cells.get(i) + padding)
                        .append("  ");
            }
            console.println(line.toString().stripTrailing());
        }
        batch.clear();
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }
}
