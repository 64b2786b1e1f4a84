package org.shapeseek.ingest.format;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.table.Table;

/** The rows of text whose cells are separated by runs of spaces or tabs. */
final class WhitespaceSeparatedRows implements Table.Rows {
    private final TextTokenizer lines;
    private final int gap;
    private final Row row = new Row();

    /** At least this many spaces separate two cells. */
    WhitespaceSeparatedRows(Reader text, int gap) {
        this.lines = new TextTokenizer(text);
        this.gap = gap;
    }

    @Override
    public @Nullable Row next() throws IOException {
        String line = lines.line();
        if (line == null) {
            return null;
        }
        row.start(lines.number());
        char[] text = line.toCharArray();
        for (int at = 0; at < text.length; at++) {
            if (text[at] > ' ') {
                int close = text[at] == '"' ? line.indexOf('"', at + 1) : -1;
                int from = close < 0 ? at : at + 1;
                at = close < 0 ? endOfCell(text, at) : close;
                row.add(text, from, at - from);
            }
        }
        if (row.size() == 0) {
            row.add("");
        }
        return row;
    }

    private int endOfCell(char[] text, int from) {
        int at = from;
        while (at < text.length
                && (text[at] > ' ' || (gap > 1 && text[at] == ' ' && at + 1 < text.length && text[at + 1] > ' '))) {
            at++;
        }
        return at;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
