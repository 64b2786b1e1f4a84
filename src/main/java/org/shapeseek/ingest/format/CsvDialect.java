package org.shapeseek.ingest.format;

import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shapeseek.ingest.cell.CellKind;
import org.shapeseek.ingest.cell.MissingValueMarkers;
import org.shapeseek.ingest.cell.Quantity;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.ingest.table.Table;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * How a text's lines are cut into cells.
 * @param padded for spaces, whether two are needed to separate cells; for other delimiters, whether spaces stand
 *     outside the quotes
 */
record CsvDialect(char delimiter, boolean padded, char quote) {
    CsvDialect(char delimiter, boolean padded) {
        this(delimiter, padded, '"');
    }

    private static final Pattern STARTS_WITH_NUMBER = Pattern.compile("\"?[-+−(\\p{Sc}]*\\d.*");

    /** The delimiter of a text that has one column: the unit separator, which no such text holds. */
    private static final char NONE = '\u001F';

    private static final int SAMPLE_LINES = 40;
    private static final int SAMPLE_CELLS = 50;
    private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?\\R");

    /** How well a dialect cuts up some lines. */
    private record DialectScore(CsvDialect dialect, int rows, double score, boolean even) {}

    /** The dialect that the user gave, that the text declares, or that fits its first lines best. */
    static CsvDialect of(String head, boolean whole, FileReadContext context) {
        return of(head, whole, context, true);
    }

    /** The same, with or without the shortcut for a plain table, which never changes the answer. */
    static CsvDialect of(String head, boolean whole, FileReadContext context, boolean shortcut) {
        Character told = context.options().delimiter();
        java.util.regex.Matcher declared = DECLARED.matcher(head);
        if (told != null || declared.lookingAt()) {
            return of(told != null ? told : declared.group(1).charAt(0), head);
        }
        List<String> all = head.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .limit(5 * SAMPLE_LINES)
                .toList();
        List<String> lines = all.subList(0, whole || all.size() < 3 ? all.size() : all.size() - 1).stream()
                .filter(line -> line.chars().anyMatch(Character::isDigit))
                .limit(3 * SAMPLE_LINES)
                .toList();
        lines = lines.subList(Math.max(lines.size() / 3, lines.size() - SAMPLE_LINES), lines.size());
        String sample = String.join("\n", lines);
        if (shortcut && isPlainCommaTable(all, sample, lines.size(), head)) {
            return of(',', head);
        }
        List<DialectScore> trials = Stream.of(
                        of('\t', head),
                        of(';', head),
                        of('|', head),
                        of(',', head),
                        of(' ', head),
                        new CsvDialect(' ', true),
                        of(NONE, head))
                .filter(dialect -> dialect.delimiter == NONE
                        || sample.contains(dialect.padded && dialect.delimiter == ' ' ? "  " : "" + dialect.delimiter))
                .map(dialect -> dialect.attempt(sample))
                .toList();
        int most = trials.stream().mapToInt(DialectScore::rows).max().orElseThrow();
        // Tabs, semicolons and pipes are never part of a number or a date, so if they split any data, they are the
        // delimiter.
        DialectScore best = trials.stream()
                .filter(trial ->
                        "\t;|".indexOf(trial.dialect.delimiter) >= 0 && trial.rows > 0 && 2 * trial.rows >= most)
                .findFirst()
                .orElseGet(() -> trials.stream()
                        .reduce((a, b) -> b.score > a.score + 1e-9 ? b : a)
                        .orElseThrow());
        if (best.dialect.delimiter == ' ' && best.score < 0.2 * lines.size()) {
            throw new NoSeriesException("it is prose, and not a table of numbers");
        }
        DialectScore single = trials.getLast();
        return single.rows >= best.rows && best.dialect.cutsNumbers(all, best, context) ? single.dialect : best.dialect;
    }

    /**
     * Whether commas fit every line perfectly, no dialect that wins a tie is in the running, and the header has commas too.
     * That saves trying each line as a single number or date, which is slow.
     */
    private static boolean isPlainCommaTable(List<String> all, String sample, int lines, String head) {
        return lines > 0
                && sample.indexOf('\t') < 0
                && sample.indexOf(';') < 0
                && sample.indexOf('|') < 0
                && header(all).filter(line -> line.indexOf(',') >= 0).isPresent()
                && of(',', head).attempt(sample).score == lines;
    }

    private static Optional<String> header(List<String> lines) {
        return lines.stream()
                .takeWhile(line -> !STARTS_WITH_NUMBER.matcher(line).matches())
                .reduce((_, last) -> last);
    }

    private static CsvDialect of(char delimiter, String head) {
        if (delimiter != ' ' && delimiter != '\'' && head.startsWith("'") && head.indexOf('"') < 0) {
            String first = head.lines().findFirst().orElseThrow();
            if (first.contains("'" + delimiter + "'") && first.endsWith("'")) {
                return new CsvDialect(delimiter, false, '\'');
            }
        }
        return new CsvDialect(
                delimiter, delimiter != ' ' && (head.contains(delimiter + " \"") || head.contains("\" " + delimiter)));
    }

    /** Where each line is also one number, such as 1,5: whether this delimiter is only a separator within it. */
    private boolean cutsNumbers(List<String> lines, DialectScore trial, FileReadContext context) {
        if (delimiter != ',' && delimiter != ' ') {
            return false;
        }
        Optional<String> header = header(lines);
        if (header.isPresent()) {
            return header.get().strip().indexOf(delimiter) < 0;
        }
        Character decimal = context.options().decimal();
        boolean inside = !trial.even
                || (decimal != null && decimal == delimiter)
                || lines.stream()
                        .anyMatch(
                                Pattern.compile(".*\\d" + delimiter + "0\\d.*").asMatchPredicate());
        if (!inside && delimiter == ',' && decimal == null) {
            context.note(
                    "took the commas to part columns",
                    "; if they are decimal marks, pass %s",
                    option("decimal", "comma"));
        }
        return inside;
    }

    private DialectScore attempt(String sample) {
        int rows = 0;
        double score = 0;
        IntSet sizes = new IntOpenHashSet();
        try (Table.Rows lines = rows(new StringReader(sample))) {
            for (Row next; (next = lines.next()) != null; ) {
                Row row = next;
                int cells = Math.min(row.width(), SAMPLE_CELLS);
                int data = 0;
                int fitting = 0;
                for (int cell = 0; cell < cells; cell++) {
                    CellKind kind = CellKind.of(row, cell, MissingValueMarkers.USUAL);
                    data += kind == CellKind.NUMBER || (kind.isTime() && delimiter != NONE) ? 1 : 0;
                    fitting += kind != CellKind.TEXT || Quantity.of(row, cell) != null ? 1 : 0;
                }
                if (data > 0 && (row.size() > 1 || delimiter == NONE)) {
                    rows++;
                    score += fitting / (double) cells;
                }
                sizes.add(data > 0 ? row.size() : -1);
            }
        } catch (IOException | ShapeseekException e) {
            score *= 0.99; // The sample may cut a quoted cell short. The rows before that still count.
        }
        sizes.remove(-1);
        return new DialectScore(this, rows, score, sizes.size() == 1);
    }

    /** The same as {@link #rows}, for a text that is all there and may be read ahead. */
    Table.Rows rowsOfFile(Reader text) {
        return delimiter == ' ' || padded || quote != '"' ? rows(text) : new ParallelCsvRows(text, delimiter);
    }

    Table.Rows rows(Reader text) {
        return delimiter == ' '
                ? new WhitespaceSeparatedRows(text, padded ? 2 : 1)
                : new CsvRows(text, delimiter, padded, quote, 0);
    }

    @Override
    public String toString() {
        return switch (delimiter) {
            case NONE -> "none";
            case ' ' -> "spaces";
            case '\t' -> "tab";
            default -> Text.quote(String.valueOf(delimiter));
        };
    }
}
