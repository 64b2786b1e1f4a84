package org.shapeseek.ingest.format;

import java.io.IOException;
import java.util.regex.Pattern;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.Table;
import org.shapeseek.ingest.table.TableReader;

/** Text with a row a line, and cells between delimiters. The UCR archive's files are such tables too. */
final class DelimitedTextFormat implements FileFormat {
    private static final Pattern UCR_NAME = Pattern.compile(".*_(TRAIN|TEST)(\\.(tsv|txt))?");

    @Override
    public String name() {
        return "delimited text";
    }

    @Override
    public boolean recognizes(SniffedInput source) {
        return source.isText();
    }

    @Override
    public void read(SniffedInput source, FileReadContext context) throws IOException {
        CsvDialect dialect = CsvDialect.of(source.text, source.head.length < SniffedInput.HEAD_BYTES, context);
        context.describe("delimiter: " + dialect);
        TableReader.read(table(source, dialect, true), context);
    }

    /** A live stream must not be read ahead, or its rows would wait for later ones. */
    static Table table(SniffedInput source, CsvDialect dialect, boolean readAhead) {
        return new Table() {
            @Override
            public Rows open() throws IOException {
                return readAhead ? dialect.rowsOfFile(source.reader()) : dialect.rows(source.reader());
            }

            @Override
            public char delimiter() {
                return dialect.delimiter();
            }

            @Override
            public boolean startsWithClass() {
                return UCR_NAME.matcher(source.input.name()).matches();
            }
        };
    }
}
