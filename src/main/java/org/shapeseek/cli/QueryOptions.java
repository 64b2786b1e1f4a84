package org.shapeseek.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Query;
import org.shapeseek.query.Ties;
import org.shapeseek.series.Decimals;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Text;
import org.shapeseek.series.Time;
import picocli.CommandLine.Option;

/** The flags that say how windows match. Each is the request field of the same name. */
final class QueryOptions {
    final Query.Builder query = Query.builder();

    @Option(
            names = "--pattern",
            order = 1,
            paramLabel = "VALUES",
            description = "The shape, as numbers or notes: \"3 1 2\", \"C4 E4 G4\".")
    @Nullable
    String pattern;

    @Option(names = "--pattern-file", order = 2, paramLabel = "FILE", description = "The same, from a file.")
    @Nullable
    Path patternFile;

    @Option(
            names = "--patterns",
            order = 4,
            paramLabel = "FILE",
            description = "Many shapes, one a line. Hits tell which, counting from 0.")
    @Nullable
    Path patterns;

    @Option(
            names = "--contour",
            order = 3,
            paramLabel = "STEPS",
            description =
                    "The shape, as steps: U up, D down, R repeat, ? any. \"D10 U5\" is ten falls, then five rises.")
    void contour(String steps) {
        query.contour(steps);
    }

    @Option(
            names = "--mode",
            order = 10,
            paramLabel = "MODE",
            description = "nearest (default), exact, delta-gamma, almost, parameterized or value.")
    void mode(String word) {
        query.mode(Text.choice(Mode.class, "mode", word));
    }

    @Option(
            names = "--delta",
            order = 11,
            paramLabel = "D",
            description = "delta-gamma, parameterized, value: the most that one point may be off.")
    void delta(String number) {
        query.delta(number("delta", number));
    }

    @Option(
            names = "--gamma",
            order = 12,
            paramLabel = "G",
            description = "The same modes: the most that all points may be off, in sum.")
    void gamma(String number) {
        query.gamma(number("gamma", number));
    }

    @Option(
            names = "--ties",
            order = 13,
            paramLabel = "RULE",
            description = "nearest, exact, delta-gamma: equal values rank equal (default), or by position.")
    void ties(String word) {
        query.ties(Text.choice(Ties.class, "ties", word));
    }

    @Option(
            names = "--lookback",
            order = 14,
            paramLabel = "K",
            description = "exact: compare only points at most K apart.")
    void lookback(int points) {
        query.lookback(points);
    }

    @Option(
            names = "--tolerance",
            order = 15,
            paramLabel = "T",
            description = "almost: moves smaller than this do not count.")
    void tolerance(String number) {
        query.tolerance(number("tolerance", number));
    }

    @Option(
            names = "--pattern-tolerance",
            order = 16,
            paramLabel = "T",
            description = "almost: the same for a pattern on another scale.")
    void patternTolerance(String number) {
        query.patternTolerance(number("patternTolerance", number));
    }

    @Option(
            names = "--alphabet",
            order = 17,
            arity = "1..2",
            paramLabel = "LOW,HIGH",
            hideParamSyntax = true,
            description = "parameterized: the lowest and the highest new name.")
    String @Nullable [] alphabet;

    @Option(
            names = "--transpose",
            order = 18,
            description = "value: first shift each window to start on the pattern's first value.")
    void transpose(boolean on) {
        query.transpose(on);
    }

    @Option(
            names = "--series",
            order = 20,
            paramLabel = "GLOB",
            description = "Only series with these names: * is any text, ? one character.")
    void series(String glob) {
        query.series(glob);
    }

    @Option(
            names = "--labels",
            order = 21,
            paramLabel = "KEY=VALUE",
            description = "Only series with this label. May be repeated.")
    List<String> labels = new ArrayList<>();

    @Option(names = "--from", order = 22, paramLabel = "TIME", description = "Only windows that start then or later.")
    void from(String time) {
        query.from(Time.parse(time, "from"));
    }

    @Option(
            names = "--to",
            order = 23,
            paramLabel = "TIME",
            description = "Only windows that end then or earlier. A date includes its day.")
    void to(String time) {
        query.to(Time.parse(time, "to"));
    }

    @Option(
            names = "--max-gap",
            order = 24,
            paramLabel = "STEP",
            description = "Only windows with no longer step: 90s, 4d, or a number of rows.")
    void maxGap(String step) {
        query.maxGap(step);
    }

    @Option(
            names = "--limit",
            order = 30,
            paramLabel = "N",
            description = "The most hits, up to 10000. A search gives 20 by default, and with 0 only counts.")
    void limit(int hits) {
        query.limit(hits);
    }

    @Option(
            names = "--spacing",
            order = 31,
            paramLabel = "N",
            description =
                    "Drop hits that start under N points from a better one. For nearest the default is no overlap.")
    void spacing(long points) {
        query.spacing(points);
    }

    /** One query for each pattern that was given. Each is built when it is asked for, so that a bad one fails alone. */
    List<Supplier<Query>> queries() {
        addAlphabet();
        query.labels(ReadOptions.labels(labels));
        if (Stream.of(pattern, patternFile, patterns).filter(Objects::nonNull).count() > 1) {
            throw ShapeseekException.badField("pattern", "give only one of --pattern, --pattern-file and --patterns");
        }
        if (patterns == null) {
            String typed = patternFile != null ? SmallFiles.read(patternFile) : pattern;
            return List.of(
                    typed == null ? query::build : () -> query.pattern(typed).build());
        }
        sample();
        List<String> lines = SmallFiles.read(patterns)
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        if (lines.isEmpty()) {
            throw ShapeseekException.badField("patterns", patterns + " holds no patterns; write one a line");
        }
        return lines.stream()
                .<Supplier<Query>>map(line -> () -> query.pattern(line).build())
                .toList();
    }

    /** A query with these flags and any pattern. It fails where the flags themselves are at fault. */
    Query sample() {
        return query.pattern(0, 1).build();
    }

    private void addAlphabet() {
        if (alphabet != null) {
            String text = String.join(" ", alphabet);
            java.util.regex.Matcher ends = Pattern.compile("\\[?\\s*(-?\\d+)\\s*(?:[, :]|\\.\\.)\\s*(-?\\d+)\\s*]?")
                    .matcher(text);
            if (!ends.matches()) {
                throw ShapeseekException.badField(
                        "alphabet", "alphabet must be two integers, such as 1,12, got " + Text.quote(text));
            }
            query.alphabet((long) Double.parseDouble(ends.group(1)), (long) Double.parseDouble(ends.group(2)));
        }
    }

    private static double number(String field, String text) {
        double value = Decimals.parse(text);
        if (Double.isNaN(value)) {
            throw ShapeseekException.badField(field, field + " must be a number, such as 0.5, got " + Text.quote(text));
        }
        return value;
    }
}
