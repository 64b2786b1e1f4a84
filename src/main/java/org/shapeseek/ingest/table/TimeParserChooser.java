package org.shapeseek.ingest.table;

import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;
import static org.shapeseek.ingest.cell.ReadOptionHint.optionAmong;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.shapeseek.ingest.cell.DateTimeParser;
import org.shapeseek.ingest.cell.Row;

/** Chooses among the candidate parsers of a time column, once they have all been tried on it. */
final class TimeParserChooser {
    private static final Pattern DOTTED_DATE = Pattern.compile("\\d\\d?\\.\\d\\d?\\..*");

    final TimeColumnParser timeParser;

    /** Whether the rows so far are enough to choose. */
    final boolean certain;

    TimeParserChooser(List<TimeColumnParser> candidateParsers, Row example, FileReadContext context) {
        long fewest = candidateParsers.stream()
                .mapToLong(rival -> rival.failures)
                .min()
                .orElseThrow();
        List<TimeColumnParser> left = new ArrayList<>();
        for (TimeColumnParser rival : candidateParsers) {
            if (rival.failures == fewest
                    && left.stream()
                            .noneMatch(other -> other.digest == rival.digest || other.format.equals(rival.format))) {
                left.add(rival);
            }
        }
        // If no parser accepts some rows, the error should be about those rows.
        timeParser = left.size() == 1 || fewest > 0 ? left.getFirst() : byRegularity(left, example, context);
        DateTimeParser text = timeParser.text;
        boolean shortYears = text != null && text.sawShortYears();
        certain = !shortYears
                && candidateParsers.stream()
                                .filter(rival -> rival.failures == fewest)
                                .count()
                        == 1;
        if (text != null && shortYears) {
            int first = text.settleCentury();
            if (first < 0) {
                throw example.error(
                        "its two-digit years span a century, so their order is lost; save the file with whole years");
            }
            context.note("took two-digit years to start in " + first);
        }
    }

    private static TimeColumnParser byRegularity(
            List<TimeColumnParser> candidateParsers, Row example, FileReadContext context) {
        List<TimeColumnParser> left =
                clearlyLeast(clearlyLeast(candidateParsers, rival -> rival.reversals), rival -> rival.irregularities);
        // Years of two digits seldom come first. They do if that puts the rows days apart, and not years.
        double shortest =
                left.stream().mapToDouble(TimeColumnParser::span).min().orElseThrow();
        Optional<TimeColumnParser> yearFirst =
                left.stream().filter(rival -> rival.format.equals("ymd")).findFirst();
        if (yearFirst.isPresent() && left.size() > 1) {
            List<TimeColumnParser> others =
                    left.stream().filter(rival -> !rival.format.equals("ymd")).toList();
            left = others.stream().allMatch(rival -> rival.span() > 100 * shortest) ? List.of(yearFirst.get()) : others;
        }
        TimeColumnParser first = left.getFirst();
        boolean dotted =
                DOTTED_DATE.matcher(example.text(first.columns.getInt(0))).matches();
        if (left.size() > 1 && !dotted) {
            throw withAdvice(
                    example.error("dates such as " + first.cells(example) + " could have the day or the month first"),
                    "; pass %s or %s",
                    option("time-format", "dmy"),
                    option("time-format", "mdy"));
        }
        context.note(
                "read dates as " + first.format
                        + (left.size() > 1 ? ", as is usual with dots" : ", which makes their steps regular"),
                "; %s overrides that",
                optionAmong("time-format", List.of("dmy", "mdy")));
        return first;
    }

    private static List<TimeColumnParser> clearlyLeast(
            List<TimeColumnParser> candidateParsers, ToLongFunction<TimeColumnParser> faults) {
        long least = candidateParsers.stream().mapToLong(faults).min().orElseThrow();
        return candidateParsers.stream()
                .filter(rival -> faults.applyAsLong(rival) <= 2 * least)
                .toList();
    }
}
