package org.shapeseek.ingest.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.text.Text;

/** The part that each column of a frame plays, as a survey suggests. */
final class ColumnRoles {
    final @Nullable TimeColumnParser clock;
    final IntList keys;
    final IntList labels = new IntArrayList();
    final List<ValueColumnParser> values = new ArrayList<>();

    /** Columns that were left out because they were the same in every row, and because they were empty. */
    final IntList constants = new IntArrayList();

    final IntList empties = new IntArrayList();

    /** Whether more rows could only change these roles in ways that an {@link SeriesEmitter} would notice. */
    boolean settled = true;

    private final OrientedTable frame;
    private final TableStatistics survey;

    ColumnRoles(OrientedTable frame, TableStatistics survey, FileReadContext reading) {
        this.frame = frame;
        this.survey = survey;
        TimeParserChooser choice =
                survey.rivals.isEmpty() ? null : new TimeParserChooser(survey.rivals, survey.first, reading);
        clock = choice == null ? null : choice.clock;
        settled = choice == null || choice.certain;
        KeyColumnDetector finder = new KeyColumnDetector(frame, survey);
        keys = frame.keys() != null ? frame.keys() : withLoneKeys(finder.choose(clock != null), reading);
        labels.addAll(frame.labels());
        labels.addAll(finder.synonyms);
        List<String> skipped = new ArrayList<>();
        IntList numeric = frame.values() != null ? frame.values() : sort(skipped);
        if (numeric.isEmpty()) {
            throw new NoSeriesException("it has no column of numbers beside "
                    + Text.some(frame.names(IntArrayList.toList(IntStream.range(0, frame.width())))));
        }
        addValues(numeric, reading);
        tell(numeric, skipped, reading);
    }

    /**
     * One day's file may have too few rows to show that a column is a key. Where series are stored under its first
     * cell, it is one.
     */
    private IntList withLoneKeys(IntList found, FileReadContext reading) {
        IntList spare = KeyColumnDetector.select(
                survey.candidates,
                cell -> !found.contains(cell)
                        && !survey.first.isEmpty(cell)
                        && (survey.isConstant(cell) || !survey.column(cell).isNumeric()));
        for (int subset = 1; subset < 1 << Math.min(spare.size(), 4); subset++) {
            int bits = subset;
            IntList more = IntArrayList.toList(IntStream.concat(
                            found.intStream(),
                            IntStream.range(0, spare.size())
                                    .filter(i -> (bits >> i & 1) != 0)
                                    .map(spare::getInt))
                    .sorted());
            if (reading.extendsSeriesUnder(
                    more.intStream().mapToObj(survey.first::text).collect(Collectors.joining("/")))) {
                return more;
            }
        }
        return found;
    }

    /** For a stream that cannot be read again: watches the columns that have no values yet, in case they get some. */
    void watchEmpties(FileReadContext reading) {
        for (int cell : KeyColumnDetector.select(
                        empties, cell -> !frame.names().get(cell).isEmpty())
                .toIntArray()) {
            ValueColumnParser column = new ValueColumnParser(
                    survey.column(cell),
                    frame.name(cell),
                    frame,
                    values.getFirst().mark(),
                    reading);
            column.allowText();
            values.add(column);
        }
    }

    /** Sorts out the columns that are neither time nor key, and returns those of values. */
    private IntList sort(List<String> skipped) {
        IntList free = IntArrayList.toList(IntStream.range(0, frame.width())
                .filter(cell -> !keys.contains(cell)
                        && !labels.contains(cell)
                        && (clock == null || !clock.columns.contains(cell))));
        IntList numeric =
                KeyColumnDetector.select(free, cell -> survey.column(cell).isNumeric() && !isBookkeeping(cell));
        if (numeric.isEmpty()) {
            numeric = KeyColumnDetector.select(
                    free,
                    cell -> survey.column(cell).isNumeric() || (frame.width() == 1 && survey.column(cell).numbers > 0));
        }
        IntSet taken = new IntOpenHashSet(numeric);
        for (int cell :
                KeyColumnDetector.select(free, cell -> !taken.contains(cell)).toIntArray()) {
            if (survey.column(cell).isEmpty()) {
                empties.add(cell);
            } else if (survey.isConstant(cell)) {
                constants.add(cell);
                if (!frame.names().get(cell).isEmpty()
                        && !survey.first.is(cell, frame.name(cell))
                        && survey.first.text(cell).length() < 200) {
                    labels.add(cell);
                }
            } else {
                skipped.add(frame.name(cell));
                settled &= survey.column(cell).isNumeric();
            }
        }
        return numeric;
    }

    /** Whether a column of numbers is no series: it counts rows, names things, or tells the time again. */
    private boolean isBookkeeping(int cell) {
        boolean whole = survey.column(cell).integers;
        if ((cell == 0 && survey.clocks.isRowNumber(cell))
                || (whole && (frame.isNamed(cell, ColumnNameHints.ID) || frame.isNamed(cell, ColumnNameHints.INDEX)))
                || (whole
                        && frame.isNamed(cell, ColumnNameHints.ROW_NUMBER)
                        && (survey.clocks.isRowNumber(cell)
                                || (cell == 0 && frame.names().get(0).isEmpty())))) {
            return true;
        }
        if (clock == null || !clock.reader.kind().isCalendar()) {
            return false;
        }
        double own = TimeFormats.number(survey.first, cell);
        boolean sameEpoch = TimeFormats.EPOCHS.contains(clock.format)
                && Math.abs(own / TimeFormats.number(survey.first, clock.columns.getInt(0)) - 1) < 0.003;
        return sameEpoch
                || frame.isNamed(cell, ColumnNameHints.DAY_COUNT)
                || (frame.isNamed(cell, ColumnNameHints.TIME_RELATED)
                        && !survey.clocks.calendarFormats(cell, false).isEmpty())
                || (whole && frame.isNamed(cell, Pattern.compile("year|month|week|day|hour|minute|weekday|.* period")));
    }

    private void addValues(IntList numeric, FileReadContext reading) {
        int[] marks = IntStream.range(0, frame.width())
                .filter(cell -> survey.column(cell).isNumeric())
                .map(cell -> survey.column(cell).provenMark())
                .filter(mark -> mark != 0)
                .distinct()
                .toArray();
        Set<String> used = new HashSet<>();
        for (int cell : numeric.toIntArray()) {
            boolean alone =
                    frame.names().get(cell).isEmpty() && (frame.width() == 1 || (frame.named() && numeric.size() == 1));
            String name = alone ? "" : frame.name(cell);
            for (int copy = 2; !used.add(name); copy++) {
                name = frame.name(cell) + " (" + copy + ")";
            }
            ValueColumnParser column = new ValueColumnParser(
                    survey.column(cell), name, frame, marks.length == 1 ? (char) marks[0] : 0, reading);
            settled &= !column.markGuessed;
            values.add(column);
        }
    }

    private void tell(IntList numeric, List<String> skipped, FileReadContext reading) {
        if (clock == null) {
            reading.describe("time: the row number");
        } else {
            String format = clock.format.isEmpty() ? "" : " (" + clock.format + ")";
            reading.describe("time: " + String.join(" + ", frame.names(clock.columns)) + format);
            if (clock.format.equals("excel") && reading.options().timeFormat() == null) {
                reading.note("read " + Text.some(frame.names(clock.columns))
                        + " as Excel's serial dates; --time-format overrides that");
            }
        }
        if (!keys.isEmpty()) {
            reading.describe("keys: " + Text.some(frame.names(keys)));
        }
        if (!labels.isEmpty()) {
            reading.describe("labels: " + Text.some(frame.names(labels)));
        }
        if (!frame.isPivoted()) {
            reading.describe("values: " + Text.some(frame.names(numeric))
                    + (values.getFirst().mark() == ',' ? ", with a decimal comma" : ""));
        }
        if (!skipped.isEmpty()) {
            reading.note("skipped " + (skipped.size() > 1 ? "columns " : "column ") + Text.some(skipped)
                    + "; --key or --value takes a column");
        }
    }
}
