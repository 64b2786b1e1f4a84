package org.shapeseek.ingest.format;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shapeseek.ingest.cell.DateTimeParser;
import org.shapeseek.ingest.cell.NumberParser;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.spool.SeriesSpool;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.ingest.table.Table;

/** The shortcuts in reading delimited text duel the plain ways. */
class CsvFastPathsTest {
    private static final List<String> CELLS = List.of(
            "1",
            "-2.5",
            "007",
            "2020-02-29",
            "1234567890",
            "0.12345678901234567",
            "1e3",
            "2020-01-01 10:00:00",
            "",
            " 3 ",
            "1,5",
            "2021-02-29",
            "-",
            "NA",
            "é",
            "1 000",
            "4;5",
            "6|7",
            "8\t9");
    private static final List<String> LINE_ENDS = List.of("\n", "\r\n", "\n", "\r", "\n\n");
    private static final List<String> QUOTED = List.of("\"1,\n2\"", "\"open", "a\"b");

    @Property(tries = 400, seed = "1")
    void blocksGiveTheSameRowsAndErrors(@ForAll long seed) {
        Random random = new Random(seed);
        char delimiter = ",;\t".charAt(random.nextInt(3));
        String text = table(random, delimiter, random.nextInt(150));
        boolean failing = random.nextInt(5) == 0;
        assertEquals(
                read(new CsvRows(reader(text, failing), delimiter, false)),
                read(new ParallelCsvRows(reader(text, failing), delimiter, 1 + random.nextInt(120))));
    }

    @Property(tries = 400, seed = "2")
    void theShortcutChoosesTheSameDialect(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String text = List.of("", "a,b\n", "a b\n", "price\n").get(random.nextInt(4))
                + table(random, ',', random.nextInt(12));
        assertEquals(dialect(text, false), dialect(text, true), text);
    }

    private static String dialect(String text, boolean shortcut) throws IOException {
        try (SeriesSpool spool = new SeriesSpool(16, Map.of())) {
            FileReadContext context = new FileReadContext(ReadOptions.GUESS, "", spool);
            CsvDialect dialect = CsvDialect.of(text, true, context, shortcut);
            return dialect + " " + dialect.padded() + context.notes();
        } catch (NoSeriesException e) {
            return e.getMessage();
        }
    }

    private static String table(Random random, char delimiter, int rows) {
        int kinds = 1 + random.nextInt(CELLS.size());
        int width = 1 + random.nextInt(3);
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < rows; row++) {
            for (int cell = random.nextInt(20) == 0 ? 0 : 1; cell <= width; cell++) {
                text.append(
                        random.nextInt(400) == 0
                                ? QUOTED.get(random.nextInt(QUOTED.size()))
                                : CELLS.get(random.nextInt(kinds)));
                text.append(cell < width ? String.valueOf(delimiter) : "");
            }
            text.append(row == rows - 1 && random.nextBoolean() ? "" : LINE_ENDS.get(random.nextInt(LINE_ENDS.size())));
        }
        return text.toString();
    }

    private static Reader reader(String text, boolean failsAtEnd) {
        return new FilterReader(new StringReader(text)) {
            @Override
            public int read(char[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                if (count < 0 && failsAtEnd) {
                    throw new IOException("cut short");
                }
                return count;
            }
        };
    }

    private static List<String> read(Table.Rows table) {
        List<String> seen = new ArrayList<>();
        try (table) {
            for (Row row; (row = table.next()) != null; ) {
                seen.add(row.line() + " " + row.texts() + row.copy().texts());
                for (int cell = 0; cell <= row.size(); cell++) {
                    seen.add(NumberParser.read(row, cell, '.') + " " + NumberParser.read(row, cell, ',') + " "
                            + new DateTimeParser(DateTimeParser.Order.YMD).read(row, cell));
                }
            }
        } catch (IOException | RuntimeException e) {
            seen.add(e.getMessage());
        }
        return seen;
    }
}
