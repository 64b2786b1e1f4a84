package org.shapeseek.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.lucene.util.IOSupplier;
import org.junit.jupiter.api.Test;
import org.shapeseek.testing.Queries;
import org.shapeseek.text.Decimals;

/** One table, saved in any mix of ways, gives the same points. */
class OneTableTest {
    private static final List<String> DATES = List.of(
            "uuuu-MM-dd",
            "dd/MM/uuuu",
            "M/d/uuuu",
            "dd.MM.uuuu",
            "d MMM uuuu",
            "MMMM d, uuuu",
            "uuuuMMdd",
            "uuuu/M/d",
            "dd-MMM-uu");
    private static final List<String> NAMES = List.of("Höhe", "Close");

    @Property(tries = 300, seed = "1")
    void asText(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String delimiter = Queries.pick(random, List.of(",", ";", "\t", "|", "  "));
        boolean spaced = delimiter.equals("  ");
        DateTimeFormatter dates = DateTimeFormatter.ofPattern(Queries.pick(random, DATES), Locale.ENGLISH);
        DecimalFormat numbers = new DecimalFormat(
                Queries.pick(
                        random,
                        List.of("0.00", "#,##0.00", "$#,##0.00", "#,##0.00;(#,##0.00)", "0.00;−0.00", "0.00'%'")),
                DecimalFormatSymbols.getInstance(
                        Queries.pick(random, List.of(Locale.US, Locale.GERMANY, Locale.FRANCE))));
        String missing = Queries.pick(random, List.of("NA", "null", "-", ".", "***", spaced ? "M" : ""));
        boolean quoteAll = random.nextInt(4) == 0;
        String trailing = !spaced && random.nextInt(4) == 0 ? delimiter : "";
        Function<Stream<String>, String> line =
                cells -> cells.map(cell -> quoteAll || cell.contains(delimiter) || (spaced && cell.contains(" "))
                                ? '"' + cell + '"'
                                : cell)
                        .collect(Collectors.joining(delimiter, "", trailing));
        List<String> lines = IntStream.range(0, 45)
                .mapToObj(i -> line.apply(Stream.concat(
                        Stream.of(dates.format(day(i))),
                        IntStream.range(0, 2)
                                .mapToObj(c -> Double.isNaN(value(i, c)) ? missing : numbers.format(value(i, c))))))
                .collect(Collectors.toCollection(ArrayList::new));
        switch (random.nextInt(3)) {
            case 0 -> Collections.reverse(lines);
            case 1 -> Collections.shuffle(lines, random);
            default -> lines.add(20, random.nextBoolean() ? "" : "# a remark");
        }
        lines.addFirst(line.apply(Stream.concat(Stream.of("Date"), NAMES.stream())));
        lines.addAll(
                0,
                Queries.pick(
                        random,
                        List.of(
                                List.of(),
                                List.of("Report of 2024", ""),
                                List.of("# exported"),
                                List.of("sep=" + delimiter.charAt(0)))));
        lines.addAll(Queries.pick(random, List.of(List.of(), List.of("", ""), List.of("", "Source: our own"))));
        String charset = Queries.pick(random, List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
        String text = String.join(Queries.pick(random, List.of("\n", "\r\n", "\r")), lines);
        boolean unicode = charset.startsWith("UTF")
                || !Charset.forName(charset).newEncoder().canEncode(text);
        byte[] bytes = ((unicode && random.nextBoolean() ? "\uFEFF" : "") + text)
                .getBytes(unicode && !charset.startsWith("UTF") ? UTF_8 : Charset.forName(charset));
        assertEquals(expected(), inAnotherLocale(() -> IngestResult.of("f.csv", bytes)), text);
    }

    @Test
    void asJsonAndAsAWorkbook() throws IOException {
        StringBuilder json = new StringBuilder();
        StringBuilder sheet = new StringBuilder(BinaryFiles.row(1, "Date", NAMES.get(0), NAMES.get(1)));
        for (int i = 0; i < 45; i++) {
            json.append(
                    "{\"Date\": \"%s\", \"Höhe\": %s, \"Close\": %s}\n".formatted(day(i), value(i, 0), value(i, 1)));
            sheet.append(BinaryFiles.row(i + 2, day(i), value(i, 0), Double.isNaN(value(i, 1)) ? "NA" : value(i, 1)));
        }
        assertEquals(
                expected(),
                inAnotherLocale(() -> IngestResult.of("f.jsonl", json.toString().getBytes(UTF_8))));
        assertEquals(
                expected(), inAnotherLocale(() -> IngestResult.of("f.xlsx", BinaryFiles.workbook(sheet.toString()))));
    }

    private static String inAnotherLocale(IOSupplier<IngestResult> reading) throws IOException {
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
        try {
            return reading.get().toString();
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }

    private static LocalDate day(int row) {
        return LocalDate.of(2023, 12, 5).plusDays(row);
    }

    private static double value(int row, int column) {
        return column == 1 && row % 9 == 0 ? Double.NaN : (row * row * (column + 3) * 7919 % 500_000 - 100_001) / 100.0;
    }

    private static String expected() {
        return IntStream.of(1, 0)
                .mapToObj(c -> "f/" + NAMES.get(c) + ": "
                        + IntStream.range(0, 45)
                                .filter(i -> !Double.isNaN(value(i, c)))
                                .mapToObj(i -> day(i) + "=" + Decimals.format(value(i, c)))
                                .collect(Collectors.joining(" ")))
                .collect(Collectors.joining("; "));
    }
}
