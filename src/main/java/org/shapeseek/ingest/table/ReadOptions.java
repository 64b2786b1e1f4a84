package org.shapeseek.ingest.table;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.MissingValueMarkers;
import org.shapeseek.series.EnumWords;
import org.shapeseek.series.Names;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * What the user says about files, in place of the reader's guesses. A null or an empty list leaves the guess to the
 * reader. A column is given by its name or its number from 1, and {@code none} says that there is no such column.
 *
 * @param name stands in for the file's name in the names of its series
 * @param labels labels for every series
 * @param keep999 whether -999 and its like are always values
 * @param header the line that names the columns, or 0 if none does
 * @param join whether all the files of a run are one table
 * @param extending in an append, whether any stored series' name starts with a prefix
 */
public record ReadOptions(
        @Nullable String name,
        Map<String, String> labels,
        MissingValueMarkers missing,
        boolean keep999,
        List<String> time,
        @Nullable String timeFormat,
        List<String> values,
        List<String> keys,
        @Nullable Layout layout,
        @Nullable Integer header,
        @Nullable Character delimiter,
        @Nullable Character decimal,
        @Nullable Charset encoding,
        @Nullable String sheet,
        boolean join,
        Predicate<String> extending) {

    public static final ReadOptions GUESS = parse(Map.of());

    /** The names of the options: flags on the command line, and parameters of an upload. */
    public static final List<String> NAMES = List.of(
            "name",
            "label",
            "missing",
            "keep-999",
            "time",
            "time-format",
            "value",
            "key",
            "layout",
            "header",
            "delimiter",
            "decimal",
            "encoding",
            "sheet");

    /** Which way a table's series run. */
    public enum Layout {
        /** Down the columns, with or without key columns. */
        COLUMNS,
        /** One series a row, as where the years are the columns. */
        ROWS,
        /** One year a row, and one month a column. */
        MONTHS
    }

    /** Reads the options as they were typed, by their {@link #NAMES names}. */
    public static ReadOptions parse(Map<String, List<String>> typed) {
        Function<String, List<String>> all = option -> typed.getOrDefault(option, List.of());
        String timeFormat = last(all.apply("time-format"), text -> text);
        if (timeFormat != null) {
            TimeFormats.check(timeFormat);
        }
        return new ReadOptions(
                last(all.apply("name"), Names::check),
                labels(all.apply("label")),
                new MissingValueMarkers(all.apply("missing")),
                all.apply("keep-999").stream().anyMatch(value -> !value.equals("false")),
                all.apply("time"),
                timeFormat,
                all.apply("value"),
                all.apply("key"),
                last(all.apply("layout"), ReadOptions::layout),
                last(all.apply("header"), ReadOptions::header),
                last(all.apply("delimiter"), ReadOptions::delimiter),
                last(all.apply("decimal"), ReadOptions::decimal),
                last(all.apply("encoding"), ReadOptions::encoding),
                last(all.apply("sheet"), text -> text),
                all.apply("join").stream().anyMatch(value -> !value.equals("false")),
                _ -> false);
    }

    /** These options for an append. The predicate says whether any stored series' name starts with a prefix. */
    public ReadOptions extending(Predicate<String> stored) {
        return new ReadOptions(
                name,
                labels,
                missing,
                keep999,
                time,
                timeFormat,
                values,
                keys,
                layout,
                header,
                delimiter,
                decimal,
                encoding,
                sheet,
                join,
                stored);
    }

    private static <T> @Nullable T last(List<String> typed, Function<String, T> reader) {
        return typed.isEmpty() ? null : reader.apply(typed.getLast());
    }

    /** Reads labels that are typed as {@code key=value}. */
    public static Map<String, String> labels(List<String> pairs) {
        Map<String, String> labels = new HashMap<>();
        for (String pair : pairs) {
            int equals = pair.indexOf('=');
            if (equals < 1) {
                throw bad("label", "KEY=VALUE", pair);
            }
            if (labels.put(pair.substring(0, equals), pair.substring(equals + 1)) != null) {
                throw bad("label", "given once for each key", pair);
            }
        }
        return Names.checkLabels(labels);
    }

    private static Layout layout(String word) {
        return switch (word) {
            case "wide", "long" -> Layout.COLUMNS;
            case "years" -> Layout.ROWS;
            default -> EnumWords.parse(Layout.class, "layout", word);
        };
    }

    private static int header(String line) {
        if (!line.matches("none|\\d{1,4}")) {
            throw bad("header", "a line number below 10000, or none", line);
        }
        return line.equals("none") ? 0 : Integer.parseInt(line);
    }

    private static char delimiter(String text) {
        return switch (text) {
            case "tab", "\\t" -> '\t';
            case "space", "spaces" -> ' ';
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "pipe" -> '|';
            case "none" -> '\u001F';
            default -> {
                if (text.length() != 1 || "\"\r\n".contains(text)) {
                    throw bad("delimiter", "one character, or tab, space or none", text);
                }
                yield text.charAt(0);
            }
        };
    }

    private static char decimal(String text) {
        return switch (text) {
            case ".", "point", "dot" -> '.';
            case ",", "comma" -> ',';
            default -> throw bad("decimal", "point or comma", text);
        };
    }

    private static Charset encoding(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw bad("encoding", "a character set, such as utf-8, windows-1252 or shift_jis", name);
        }
    }

    private static ShapeseekException bad(String option, String rule, String text) {
        return ShapeseekException.badField(option, option + " must be " + rule + ", got " + Text.quote(text));
    }
}
