package org.shapeseek.ingest.format;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.text.Decimals;

/** Spells a workbook's cells for a table. Only its format tells whether a number is a date, a time or a duration. */
final class XlsxCellConverter {
    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*\"|\\\\.|[_*].|\\[(?![hms]+])[^]]*]|general|e[-+]");
    private static final Pattern ELAPSED = Pattern.compile("\\[([hms])+]");
    private static final Pattern ISO_TIME = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)?T?(\\d\\d:\\d\\d[\\d:.]*)?Z?");
    private static final long DAY_MILLIS = 86_400_000;
    private static final int ROWS_ABOVE_TABLE = 200;

    /** What a format shows. For a duration, such as {@code [h]:mm}, it has the milliseconds of its unit, and else 0. */
    private record Format(boolean date, boolean time, boolean seconds, long elapsedUnit) {}

    private final boolean from1904;
    private final boolean isoDates;
    private final Map<String, Format> formats = new HashMap<>();
    private boolean stopwatchInSeconds;

    /** With {@code isoDates}, the workbook is one that {@link XlsxRewriter} wrote. */
    XlsxCellConverter(boolean from1904, boolean isoDates) {
        this.from1904 = from1904;
        this.isoDates = isoDates;
    }

    /** Looks down a sheet's first column. A stopwatch that passes 24 hours is no time of day, and is spelled in seconds. */
    void inspect(Iterator<org.dhatim.fastexcel.reader.Row> rows) {
        boolean stopwatch = false;
        for (int i = 0; (stopwatch || i < ROWS_ABOVE_TABLE) && !stopwatchInSeconds && rows.hasNext(); i++) {
            Cell cell = rows.next().getOptionalCell(0).orElse(null);
            if (cell != null && format(cell).elapsedUnit() > 0) {
                stopwatch = true;
                stopwatchInSeconds = !(cell.getValue() instanceof BigDecimal days)
                        ? cell.getType() == CellType.FORMULA && !cell.getText().matches("(?:T?\\d\\d:.*)?")
                        : days.doubleValue() < 0 || Math.round(days.doubleValue() * DAY_MILLIS) >= DAY_MILLIS;
            }
        }
    }

    void add(@Nullable Cell cell, Row row) {
        if (cell == null || cell.getType() == CellType.ERROR) {
            row.add(cell == null ? "" : "#N/A");
        } else if (cell.getValue() instanceof BigDecimal number) {
            addNumber(number, format(cell), row);
        } else if (!isoDates || cell.getType() != CellType.FORMULA || !addIsoTime(cell.getText(), format(cell), row)) {
            row.add(cell.getText());
        }
    }

    private void addNumber(BigDecimal number, Format format, Row row) {
        double days = number.doubleValue();
        if (format.elapsedUnit() > 0) {
            addDuration(Math.round(days * DAY_MILLIS), format, row);
        } else if ((!format.date() && !format.time())
                || days < 0
                || days > 2_900_000
                || (!format.date() && days >= 1 && days < 3000)) {
            row.addNumber(number.toString());
        } else {
            // Excel wrongly treats 1900 as a leap year.
            LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 60 ? 31 : 30);
            LocalDateTime time = zero.atStartOfDay().plus(Math.round(days * DAY_MILLIS), ChronoUnit.MILLIS);
            row.add(spell(time, format, !format.date() && days < 1));
        }
    }

    /** Returns false if the text is no time. */
    private boolean addIsoTime(String text, Format format, Row row) {
        try {
            if (text.startsWith("P")) {
                addDuration(Duration.parse(text).toMillis(), format, row);
                return true;
            }
            Matcher parts = ISO_TIME.matcher(text);
            if (!parts.matches() || (parts.group(1) == null && parts.group(2) == null)) {
                return false;
            }
            LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
            // Excel writes up to 17 decimals of a second, with the noise of its doubles.
            String clock = requireNonNullElse(parts.group(2), "00:00");
            LocalDateTime time = (parts.group(1) == null ? zero : LocalDate.parse(parts.group(1)))
                    .atTime(LocalTime.parse(clock.substring(0, Math.min(clock.length(), 18))))
                    .plusNanos(500_000)
                    .truncatedTo(ChronoUnit.MILLIS);
            if (format.elapsedUnit() > 0) {
                addDuration(ChronoUnit.MILLIS.between(zero.atStartOfDay(), time), format, row);
            } else {
                boolean onDayZero = !time.toLocalDate().isAfter(zero.plusDays(1));
                row.add(spell(time, format, parts.group(1) == null || (format.time() && !format.date() && onDayZero)));
            }
            return true;
        } catch (DateTimeParseException e) {
            return false;
        }
    }

    private static String spell(LocalDateTime time, Format format, boolean timeOnly) {
        DateTimeFormatter spelling = timeOnly
                ? DateTimeFormatter.ISO_LOCAL_TIME
                : format.time() || !time.toLocalTime().equals(LocalTime.MIDNIGHT)
                        ? DateTimeFormatter.ISO_LOCAL_DATE_TIME
                        : DateTimeFormatter.ISO_LOCAL_DATE;
        return spelling.format(time);
    }

    /** A duration is a count of its unit, but in the first column one with seconds is a stopwatch that times the rows. */
    private void addDuration(long millis, Format format, Row row) {
        boolean stopwatch = row.size() == 0 && format.seconds();
        if (stopwatch && !stopwatchInSeconds) {
            row.add(DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(millis, ChronoUnit.MILLIS)));
        } else {
            long unit = stopwatch || format.elapsedUnit() == 0 ? 1000 : format.elapsedUnit();
            row.addNumber(Decimals.format((double) millis / (double) unit));
        }
    }

    /** Some built-in formats are only numbered. */
    private Format format(Cell cell) {
        int id = requireNonNullElse(cell.getDataFormatId(), 0);
        String code;
        if ((id >= 14 && id <= 17) || (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58)) {
            code = "y";
        } else if ((id >= 18 && id <= 22) || (id >= 32 && id <= 35) || (id >= 45 && id <= 47)) {
            code = id == 22 ? "yh" : id == 46 ? "[h]:mm:ss" : "h";
        } else {
            code = requireNonNullElse(cell.getDataFormatString(), "");
        }
        return formats.computeIfAbsent(code, XlsxCellConverter::parse);
    }

    private static Format parse(String code) {
        String letters = LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
        boolean time = letters.contains("h") || letters.contains("s");
        boolean date = letters.contains("y") || letters.contains("d") || (letters.contains("m") && !time);
        Matcher elapsed = ELAPSED.matcher(letters);
        long unit = switch (elapsed.find() ? elapsed.group(1) : "") {
            case "h" -> 3_600_000;
            case "m" -> 60_000;
            case "s" -> 1000;
            default -> 0;
        };
        return new Format(date, time, letters.contains(":ss"), unit);
    }
}
