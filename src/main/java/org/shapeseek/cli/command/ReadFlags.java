package org.shapeseek.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shapeseek.cli.print.Console;
import org.shapeseek.ingest.Origin;
import org.shapeseek.ingest.table.ReadOptions;
import picocli.CommandLine.Option;

/** The flags that overrule the reader's guesses about files. */
final class ReadFlags {
    @Option(
            names = "--name",
            order = 100,
            paramLabel = "NAME",
            description = "Stands in for the file's name in the names of its series.")
    List<String> name = new ArrayList<>();

    @Option(
            names = "--label",
            order = 101,
            paramLabel = "KEY=VALUE",
            description = "A label for every series. May be repeated.")
    List<String> label = new ArrayList<>();

    @Option(
            names = "--missing",
            order = 102,
            paramLabel = "MARKER",
            description = "Also stands for a missing value. May be repeated.")
    List<String> missing = new ArrayList<>();

    @Option(
            names = "--keep-999",
            order = 103,
            description = "Take -999, -9999 and their like for values, however far out they lie.")
    boolean keep999;

    @Option(
            names = {"--time", "--time-column"},
            order = 110,
            paramLabel = "COLUMNS",
            description = "The time's columns, by name or by number from 1; or none.")
    List<String> time = new ArrayList<>();

    @Option(
            names = "--time-format",
            order = 111,
            paramLabel = "FORMAT",
            description =
                    "dmy, mdy, ymd, epoch-s, epoch-ms, epoch-us, epoch-ns, excel, number, or a pattern such as dd/MM/yyyy.")
    List<String> timeFormat = new ArrayList<>();

    @Option(
            names = {"--value", "--values"},
            order = 112,
            paramLabel = "COLUMNS",
            description = "The columns of values.")
    List<String> value = new ArrayList<>();

    @Option(
            names = {"--key", "--keys"},
            order = 113,
            paramLabel = "COLUMNS",
            description = "The columns that say which series a row is of; or none.")
    List<String> key = new ArrayList<>();

    @Option(
            names = "--layout",
            order = 114,
            paramLabel = "LAYOUT",
            description = "Series run down columns, along rows, or through months.")
    List<String> layout = new ArrayList<>();

    @Option(
            names = "--header",
            order = 115,
            paramLabel = "LINE",
            description = "The line that names the columns; or none.")
    List<String> header = new ArrayList<>();

    @Option(
            names = "--delimiter",
            order = 116,
            paramLabel = "CHAR",
            description = "One character, or tab, space or none.")
    List<String> delimiter = new ArrayList<>();

    @Option(names = "--decimal", order = 117, paramLabel = "MARK", description = "point or comma.")
    List<String> decimal = new ArrayList<>();

    @Option(
            names = "--encoding",
            order = 118,
            paramLabel = "CHARSET",
            description = "Such as utf-8, windows-1252 or shift_jis.")
    List<String> encoding = new ArrayList<>();

    @Option(
            names = "--sheet",
            order = 119,
            paramLabel = "SHEET",
            description = "Only this sheet of a workbook, by name or number.")
    List<String> sheet = new ArrayList<>();

    ReadOptions options() {
        return options(false);
    }

    ReadOptions options(boolean join) {
        List<List<String>> typed = List.of(
                name,
                label,
                missing,
                List.of(Boolean.toString(keep999)),
                time,
                timeFormat,
                value,
                key,
                layout,
                header,
                delimiter,
                decimal,
                encoding,
                sheet);
        Map<String, List<String>> byName = new HashMap<>(Map.of("join", List.of(Boolean.toString(join))));
        IntStream.range(0, typed.size()).forEach(i -> byName.put(ReadOptions.NAMES.get(i), typed.get(i)));
        return ReadOptions.parse(byName);
    }

    /** What a path on the command line stands for. */
    static Origin origin(String path, Console console) {
        return path.equals("-") ? new Origin.Stream("stdin", console.in()) : new Origin.File(Path.of(path));
    }
}
