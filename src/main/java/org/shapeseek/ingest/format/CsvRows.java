package org.shapeseek.ingest.format;

import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.reader.CloseableIterator;
import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.table.Table;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** The rows of delimited text. */
final class CsvRows extends CsvCallbackHandler<Row> implements Table.Rows {
    /** The most characters in one line. */
    static final int MAX_LINE = 1 << 24;

    private final Row row = new Row();
    private final CloseableIterator<Row> rows;
    private final long linesBefore;
    private int length;

    /** In padded text, spaces may stand between a delimiter and a quote. */
    CsvRows(Reader text, char delimiter, boolean padded) {
        this(text, delimiter, padded, 0);
    }

    /** The same for a text that starts after this many lines of its file. */
    CsvRows(Reader text, char delimiter, boolean padded, long linesBefore) {
        this(text, delimiter, padded, '"', linesBefore);
    }

    CsvRows(Reader text, char delimiter, boolean padded, char quote, long linesBefore) {
        this.linesBefore = linesBefore;
        rows = CsvReader.builder()
                .fieldSeparator(delimiter)
                .quoteCharacter(quote)
                .skipEmptyLines(false)
                .trimWhitespacesAroundQuotes(padded)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .maxBufferSize(MAX_LINE)
                .build(this, text)
                .iterator();
    }

    /** Leaves the spaces at the ends of cells. */
    void keepSpaces() {
        row.keepSpaces();
    }

    @Override
    public @Nullable Row next() throws IOException {
        try {
            return rows.hasNext() ? rows.next() : null;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            Throwable cause = requireNonNullElse(e.getCause(), e);
            throw cause instanceof ShapeseekException own ? own : malformed(String.valueOf(cause.getMessage()));
        }
    }

    private ShapeseekException malformed(String message) {
        return message.contains("buffer size")
                ? tooLong()
                : row.error("its quotes do not pair up; close the quote, or double any quote inside a cell");
    }

    private ShapeseekException tooLong() {
        return row.error("a line has at most " + Text.count(MAX_LINE, "character") + "; is a quote left open?");
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    @Override
    protected void beginRecord(long line) {
        row.start(linesBefore + line);
        length = 0;
    }

    @Override
    protected void addField(char[] text, int offset, int count, boolean quoted) {
        length += count;
        if (length > MAX_LINE) {
            throw tooLong();
        }
        row.add(text, offset, count);
    }

    @Override
    protected void setComment(char[] text, int offset, int count) {
        row.add(text, offset, count);
    }

    @Override
    protected void setEmpty() {
        row.add("");
    }

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return row.size();
    }

    @Override
    protected Row buildRecord() {
        return row;
    }
}
