package org.shapeseek.ingest.format;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.Table;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Excel's {@code .xlsx}: a table on each visible sheet. */
final class XlsxFormat implements FileFormat {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|[_*].|\\[[^]]*]|general|e[-+]");

    @Override
    public String name() {
        return "Excel workbook";
    }

    /** Any other zip file has been taken apart before it gets here. */
    @Override
    public boolean recognizes(SniffedInput source) {
        return source.startsWith("PK\3\4") && !source.input.suffix().equals("ods");
    }

    @Override
    public void read(SniffedInput source, FileReadContext context) throws IOException {
        source.input.asFile(file -> {
            DecompressionLimit.verifyZip(file, "xl/workbook.xml");
            try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
                MultiTableReader parts = new MultiTableReader(context, "sheet");
                for (Sheet sheet : chosen(book, context)) {
                    parts.read(sheet.getName(), () -> new SheetRows(sheet.openStream(), book.isDate1904()));
                }
                parts.finish();
            }
        });
    }

    private static List<Sheet> chosen(ReadableWorkbook book, FileReadContext context) {
        String wanted = context.options().sheet();
        List<Sheet> all = book.getSheets().toList();
        if (wanted == null) {
            all.stream()
                    .filter(sheet -> sheet.getVisibility() != SheetVisibility.VISIBLE)
                    .forEach(sheet -> context.note(
                            "skipped the hidden sheet " + Text.quote(sheet.getName()) + "; --sheet takes it"));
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
        private final boolean from1904;
        private final Map<String, String> letters = new HashMap<>();
        private final Row row = new Row();
        private org.dhatim.fastexcel.reader.@Nullable Row waiting;
        private int width;

        SheetRows(Stream<org.dhatim.fastexcel.reader.Row> stream, boolean from1904) {
            this.stream = stream;
            this.rows = stream.iterator();
            this.from1904 = from1904;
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
            if (cell == null || !(cell.getValue() instanceof BigDecimal number)) {
                row.add(cell == null ? "" : cell.getType() == CellType.ERROR ? "#N/A" : cell.getText());
                return;
            }
            String format = formatLetters(cell);
            boolean timeParser = format.contains("h") || format.contains("s");
            boolean date = format.contains("y") || format.contains("d") || (format.contains("m") && !timeParser);
            double days = number.doubleValue();
            if ((!date && !timeParser) || days < 0 || days > 2_900_000 || (!date && days >= 1 && days < 3000)) {
                row.addNumber(number.toString());
                return;
            }
            // Excel wrongly treats 1900 as a leap year.
            LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 60 ? 31 : 30);
            LocalDateTime time = zero.atStartOfDay().plus(Math.round(days * 86_400_000), ChronoUnit.MILLIS);
            DateTimeFormatter spelling = !date && days < 1
                    ? DateTimeFormatter.ISO_LOCAL_TIME
                    : timeParser || days != Math.rint(days)
                            ? DateTimeFormatter.ISO_LOCAL_DATE_TIME
                            : DateTimeFormatter.ISO_LOCAL_DATE;
            row.add(spelling.format(time));
        }

        /** A date is a number whose format has letters for parts of a time. Some built-in formats are only numbered. */
        private String formatLetters(Cell cell) {
            int id = requireNonNullElse(cell.getDataFormatId(), 0);
            if ((id >= 14 && id <= 17) || (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58)) {
                return "y";
            }
            if ((id >= 18 && id <= 22) || (id >= 32 && id <= 35) || (id >= 45 && id <= 47)) {
                return id == 22 ? "yh" : "h";
            }
            return letters.computeIfAbsent(
                    requireNonNullElse(cell.getDataFormatString(), ""),
                    format -> LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll(""));
        }

        @Override
        public void close() {
            stream.close();
        }
    }
}
