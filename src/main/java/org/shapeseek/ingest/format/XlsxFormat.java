package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.shapeseek.ingest.cell.ReadOptionHint.optionAmong;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.spool.DecompressionLimit;
import org.shapeseek.ingest.spool.TemporaryFiles;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.ingest.table.Table;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Excel's {@code .xlsx}: a table on each visible sheet. */
final class XlsxFormat implements FileFormat {
    private static final String WORKBOOK_PART = "xl/workbook.xml";
    private static final Pattern RECALCULATE = Pattern.compile("fullCalcOnLoad=[\"'](?:1|true)");

    @Override
    public String name() {
        return "Excel workbook";
    }

    /** Any other zip file has been taken apart before it gets here. */
    @Override
    public boolean recognizes(SniffedInput source) {
        return source.startsWith("PK\3\4");
    }

    @Override
    public void read(SniffedInput source, FileReadContext context) throws IOException {
        source.input.asFile(file -> {
            verify(file);
            Runnable startOver = context.checkpoint();
            try {
                readSheets(file, false, context);
            } catch (ExcelReaderException | IllegalStateException rejected) {
                Path copy = TemporaryFiles.copy(InputStream.nullInputStream());
                try {
                    if (!XlsxRewriter.rewrite(file, copy)) {
                        throw rejected;
                    }
                    startOver.run();
                    readSheets(copy, true, context);
                } finally {
                    TemporaryFiles.delete(copy);
                }
            }
        });
    }

    /** Checks what fastexcel does not: that the file is a workbook, is undamaged, and keeps to the limit. */
    private static void verify(Path file) throws IOException {
        try (ZipArchive zip = ZipArchive.open(file)) {
            if (!zip.has(WORKBOOK_PART)) {
                throw new NoSeriesException("it is a document, and not a workbook");
            }
            long left = DecompressionLimit.limit(Files.size(file));
            for (ZipEntry part : zip.members()) {
                try (InputStream in = DecompressionLimit.limited(zip.open(part), left)) {
                    left -= in.transferTo(OutputStream.nullOutputStream());
                }
            }
        }
    }

    private static void readSheets(Path file, boolean rewritten, FileReadContext context) throws IOException {
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
            MultiTableReader parts = new MultiTableReader(context, "sheet");
            List<String> unsaved = new ArrayList<>();
            List<String> zeros = new ArrayList<>();
            for (Sheet sheet : chosen(book, context)) {
                XlsxUnsavedFormulas formulas = new XlsxUnsavedFormulas();
                XlsxCellConverter converter = new XlsxCellConverter(book.isDate1904(), rewritten);
                try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
                    converter.inspect(rows.iterator());
                }
                parts.read(sheet.getName(), () -> new SheetRows(sheet.openStream(), converter, formulas));
                unsaved.addAll(formulas.columns());
                zeros.addAll(formulas.zeroColumns());
            }
            if (!zeros.isEmpty() && asksForRecalculation(file)) {
                context.note("the formulas of " + Text.some(zeros) + " are all saved as 0, and seem never to have been "
                        + "computed; recalculate the workbook in a spreadsheet program and save it");
            }
            if (unsaved.isEmpty()) {
                parts.finish();
                return;
            }
            String note = "the formulas of " + Text.some(unsaved)
                    + " have no saved values; open the workbook in a spreadsheet program and save it";
            try {
                parts.finish();
            } catch (NoSeriesException e) {
                throw new NoSeriesException(note);
            }
            context.note(note);
        }
    }

    /** A script that cannot compute formulas asks the spreadsheet program to do so when it opens the workbook. */
    private static boolean asksForRecalculation(Path file) throws IOException {
        try (ZipArchive zip = ZipArchive.open(file)) {
            for (ZipEntry part : zip.members()) {
                if (part.getName().equals(WORKBOOK_PART)) {
                    try (InputStream in = zip.open(part)) {
                        return RECALCULATE
                                .matcher(new String(in.readNBytes(1 << 20), UTF_8))
                                .find();
                    }
                }
            }
            return false;
        }
    }

    private static List<Sheet> chosen(ReadableWorkbook book, FileReadContext context) {
        String wanted = context.options().sheet();
        List<Sheet> all = book.getSheets().toList();
        if (wanted == null) {
            all.stream()
                    .filter(sheet -> sheet.getVisibility() != SheetVisibility.VISIBLE)
                    .forEach(sheet -> context.note(
                            "skipped the hidden sheet " + Text.quote(sheet.getName()),
                            "; %s takes it",
                            optionAmong("sheet", List.of(sheet.getName()))));
            return all.stream()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
        }
        return List.of(all.stream()
                .filter(sheet -> sheet.getName().equalsIgnoreCase(wanted))
                .findFirst()
                .or(() -> all.stream()
                        .filter(sheet -> wanted.equals(Integer.toString(sheet.getIndex() + 1)))
                        .findFirst())
                .orElseThrow(() -> ShapeseekException.badField(
                        "sheet",
                        "it has no sheet " + Text.quote(wanted) + ", only "
                                + Text.some(all.stream().map(Sheet::getName).toList()))));
    }

    private static final class SheetRows implements Table.Rows {
        private final Stream<org.dhatim.fastexcel.reader.Row> stream;
        private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
        private final XlsxCellConverter converter;
        private final XlsxUnsavedFormulas formulas;
        private final Row row = new Row();
        private org.dhatim.fastexcel.reader.@Nullable Row waiting;
        private int width;

        SheetRows(
                Stream<org.dhatim.fastexcel.reader.Row> stream,
                XlsxCellConverter converter,
                XlsxUnsavedFormulas formulas) {
            this.stream = stream;
            this.rows = stream.iterator();
            this.converter = converter;
            this.formulas = formulas;
        }

        @Override
        public @Nullable Row next() {
            waiting = waiting == null && rows.hasNext() ? rows.next() : waiting;
            if (waiting == null) {
                return null;
            }
            row.start(row.line() + 1);
            if (waiting.getRowNum() <= row.line()) { // A sheet leaves its empty rows out.
                waiting.forEach(this::add);
                waiting = null;
            }
            width = Math.max(width, row.width());
            while (row.size() < width) {
                row.add("");
            }
            return row;
        }

        private void add(@Nullable Cell cell) {
            converter.add(cell, row);
            if (cell != null) {
                formulas.add(cell);
            }
        }

        @Override
        public void close() {
            stream.close();
        }
    }
}
