package org.shapeseek.ingest.format;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.LiveTableReader;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.ingest.table.Table;
import org.shapeseek.text.Text;

/** The formats that can be read as they arrive: delimited text and JSON Lines. */
public final class LiveTextReader {
    private LiveTextReader() {}

    /**
     * Reads a stream, given the whole lines that it has begun with.
     *
     * @param all every byte from the first on. It is only read if the result is true.
     * @return false if the stream is in a format that must be read whole
     * @throws org.shapeseek.ingest.table.NoSeriesException if the first lines do not yet tell enough
     */
    public static boolean read(byte[] first, InputStream all, FileReadContext context) throws IOException {
        Charset charset = requireNonNullElse(context.options().encoding(), CharsetDetector.unicode(first));
        SniffedInput head = new SniffedInput(
                new InputFile("", "", true, null, () -> new ByteArrayInputStream(first)), first, charset);
        SniffedInput whole = new SniffedInput(new InputFile("", "", true, null, () -> all), first, charset);
        FileFormat format = FormatDispatcher.find(head);
        if (format instanceof DelimitedTextFormat
                && context.options().layout() != ReadOptions.Layout.ROWS
                && context.options().layout() != ReadOptions.Layout.MONTHS) {
            CsvDialect dialect = CsvDialect.of(head.text, true, context);
            LiveTableReader.read(
                    DelimitedTextFormat.table(head, dialect, false),
                    DelimitedTextFormat.table(whole, dialect, false),
                    context);
            return true;
        }
        String line = head.text.strip().lines().findFirst().orElse("");
        if (format instanceof JsonFormat && line.startsWith("{") && line.endsWith("}") && !line.contains("[")) {
            Table sample =
                    NamedFieldTable.table(() -> JsonTables.records(new SeekableJsonFile(head).open(), false), null);
            LiveTableReader.read(
                    sample,
                    NamedFieldTable.table(
                            () -> JsonTables.records(new SeekableJsonFile(whole).open(), false),
                            sample.names(),
                            field -> context.note(
                                    "skipped the field " + Text.quote(field) + ", which the first records lack")),
                    context);
            return true;
        }
        return false;
    }
}
