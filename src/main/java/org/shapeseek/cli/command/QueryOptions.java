package org.shapeseek.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.cli.print.Caller;
import org.shapeseek.cli.print.Console;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.QueryField;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.query.Query;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.TimedLengths;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;
import org.shapeseek.view.Step;
import org.shapeseek.view.ViewFields;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that make up a query: one for each of its fields, and two that read patterns from files. */
final class QueryOptions {
    @Option(names = "--pattern-file", paramLabel = "FILE", description = "Read the pattern from a file.")
    @Nullable
    Path patternFile;

    @Option(
            names = "--patterns",
            paramLabel = "FILE",
            description = "Many shapes, one a line. Hits tell which, counting from 0.")
    @Nullable
    Path patterns;

    private final List<FieldFlag> flags = new ArrayList<>();

    /** A file may be a pipe, which can be read only once. */
    private final Map<Path, String> texts = new HashMap<>();

    private Caller caller = Caller.THIS_PROCESS;

    /** Makes it read the files of patterns as this caller sees them. */
    void readFilesOf(Caller owner) {
        caller = owner;
    }

    private String text(Path file) {
        return texts.computeIfAbsent(file, _ -> OptionFileReader.read(file, caller));
    }

    /** Gives a command a flag for each field that passes the test. */
    void addFlags(CommandSpec command, Predicate<QueryField<?>> wanted) {
        SearchHelp.install(command);
        for (QueryField<?> field : QueryFields.ALL.values()) {
            if (wanted.test(field) && field.type().syntax() != FieldType.Syntax.OBJECT) {
                flags.add(FieldFlag.of(field));
                command.addOption(flags.getLast().option());
            }
        }
    }

    /** The fields that the flags gave, for the caller to add to. */
    Map<String, Object> fields() {
        return FieldFlag.fields(flags);
    }

    /** Adds the shape that was typed without a flag, if there is one. */
    static void putShape(Map<String, Object> fields, List<String> words) {
        String typed = String.join(" ", words);
        if (!words.isEmpty() && fields.put(fieldFor(typed), typed) != null) {
            throw ShapeseekException.badInput("give one shape, and put it in quotes if it follows a flag; "
                    + Text.quote(typed) + " is left over");
        }
    }

    /** Adds labels that were typed as KEY=VALUE to those that the fields have. */
    static void addLabels(Map<String, Object> fields, List<String> typed) {
        if (!typed.isEmpty()) {
            Map<String, String> labels = new HashMap<>(ReadOptions.labels(typed));
            labels.putAll(QueryFields.LABELS.read(fields.getOrDefault(QueryFields.LABELS.name(), Map.of())));
            fields.put(QueryFields.LABELS.name(), labels);
        }
    }

    /** A lone D5 is five falls, and C4 D5 is a tune. Words are taken for a named shape. */
    private static String fieldFor(String typed) {
        if (typed.matches("(?i)\\[?[udr?][udr?\\[\\]\\d ]*")) {
            return "contour";
        }
        return (typed.matches("\\p{L}[\\p{L} _-]*") ? QueryFields.SHAPE : QueryFields.PATTERN).name();
    }

    /** One query for each pattern that was given. Each is built when it is asked for, so that a bad one fails alone. */
    List<Supplier<Query>> queries(Map<String, Object> fields) {
        if (Stream.of(fields.get(QueryFields.PATTERN.name()), patternFile, patterns)
                        .filter(Objects::nonNull)
                        .count()
                > 1) {
            throw QueryFields.PATTERN.error("give only one of --pattern, --pattern-file and --patterns");
        }
        if (patterns == null) {
            String typed = patternFile == null ? null : text(patternFile);
            return List.of(() -> (typed == null ? SearchSpec.read(fields) : withPattern(fields, typed)).toQuery());
        }
        sample(fields);
        List<String> lines = text(patterns)
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        if (lines.isEmpty()) {
            throw ShapeseekException.badField("patterns", patterns + " holds no patterns; write one a line");
        }
        return lines.stream()
                .<Supplier<Query>>map(line -> () -> withPattern(fields, line).toQuery())
                .toList();
    }

    /** Adds the pattern of any --pattern-file to the fields, for a command that takes no --patterns. */
    void putOnePattern(Map<String, Object> fields) {
        if (patterns != null) {
            throw ShapeseekException.badField("patterns", "a watch has one pattern; add a watch for each");
        }
        if (patternFile != null && fields.put(QueryFields.PATTERN.name(), OptionFileReader.read(patternFile)) != null) {
            throw QueryFields.PATTERN.error("give only one of --pattern and --pattern-file");
        }
        patternFile = null;
    }

    /** A search with these fields and any pattern. It fails where the fields themselves are at fault. */
    static SearchSpec sample(Map<String, Object> fields) {
        return withPattern(fields, "0 1");
    }

    private static SearchSpec withPattern(Map<String, Object> fields, String typed) {
        Map<String, Object> all = new LinkedHashMap<>(fields);
        all.put(QueryFields.PATTERN.name(), typed);
        return SearchSpec.read(all);
    }

    /** Where a length was given as a time with no --every, adds the series' usual step to the fields, and says so. */
    void supplyStep(Map<String, Object> fields, Console console, Function<SearchSpec, Optional<Step>> usualStep) {
        SearchSpec spec =
                patterns == null ? SearchSpec.of(queries(fields).getFirst().get()) : sample(fields);
        TimedLengths.Stepless length = spec.stepless();
        if (length != null) {
            usualStep.apply(spec).ifPresent(step -> useStep(fields, step, length, console));
        }
    }

    static void useStep(Map<String, Object> fields, Step step, TimedLengths.Stepless length, Console console) {
        fields.put(ViewFields.EVERY.name(), step.toString());
        console.note("using --every " + step + ", the usual step here, to count " + length.typed());
    }
}
