package org.shapeseek.cli.command;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.print.HitPrinter;
import org.shapeseek.cli.print.IngestReportPrinter;
import org.shapeseek.cli.print.OutputFormat;
import org.shapeseek.cli.print.Summaries;
import org.shapeseek.engine.ScanRunner;
import org.shapeseek.engine.UsualStep;
import org.shapeseek.ingest.FileReport;
import org.shapeseek.query.Query;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.ShapeseekException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Find a shape in a file or an endless standard input, with no index. Each hit prints as soon as no later point can change it.",
        footer = {
            "  shapeseek scan prices.csv D5 U3",
            "  tail -f sensor.log | shapeseek scan --mode exact --pattern \"1 3 2 4\" --format jsonl",
            "  shapeseek scan tunes.zip --mode exact --patterns motifs.txt"
        })
final class ScanCommand extends Subcommand {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "FILE",
            description = "A file, folder or archive. Default, or -: standard input.")
    String path = "-";

    @Parameters(index = "1..*", paramLabel = "SHAPE", description = "What to look for, as in search.")
    List<String> shape = new ArrayList<>();

    @Mixin
    final QueryOptions options = new QueryOptions();

    @Mixin
    final FormatOption format = new FormatOption();

    @Mixin
    final ReadFlags flags = new ReadFlags();

    @Override
    public void addFlags(CommandSpec command) {
        options.addFlags(command, field -> !QueryFields.INDEX_ONLY.contains(field));
    }

    @Override
    public int run(Console console) throws IOException {
        if (!shape.isEmpty() && !path.equals("-") && !new File(path).exists() && new File(shape.getLast()).exists()) {
            shape.addFirst(path);
            path = shape.removeLast();
        }
        Map<String, Object> fields = options.fields();
        QueryOptions.putShape(fields, shape);
        options.supplyStep(
                fields, console, spec -> UsualStep.of(ReadFlags.origin(path, console), flags.options(), spec));
        List<Query> queries = new ArrayList<>();
        for (Supplier<Query> query : options.queries(fields)) {
            try {
                queries.add(query.get());
            } catch (ShapeseekException e) {
                throw options.patterns == null
                        ? e
                        : ShapeseekException.badInput("pattern " + queries.size() + ": " + e.getMessage());
            }
        }
        SearchSpec.of(queries.getFirst()).notes().forEach(console::note);
        queries.stream()
                .flatMap(query -> SearchSpec.of(query).skippedLengths().stream())
                .distinct()
                .forEach(console::note);
        HitPrinter printer = new HitPrinter(
                console,
                format.style,
                options.patterns != null || format.style != OutputFormat.TABLE,
                SearchSpec.of(queries.getFirst()));
        Set<String> told = new HashSet<>();
        List<FileReport> files;
        ScanRunner scans = new ScanRunner(queries, flags.options(), printer::add);
        try {
            files = scans.run(ReadFlags.origin(path, console), notes -> {
                printer.flush();
                notes.stream().filter(told::add).forEach(note -> console.note("note: " + note));
            });
        } catch (CharacterCodingException | JsonProcessingException e) {
            throw ShapeseekException.badInput(
                    "standard input cannot be read: " + e.getMessage() + "; is --encoding right?");
        } finally {
            printer.flush();
        }
        boolean failed = files.stream().anyMatch(file -> file.error() != null);
        SearchSpec first = SearchSpec.of(queries.getFirst());
        long hits = failed && files.size() == 1 ? 0 : printer.finish(!first.hasLimit() && first.isStreamable());
        scans.holeNote().ifPresent(console::note);
        scans.channelNotes().forEach(console::note);
        new IngestReportPrinter(console).printNotes(files);
        new IngestReportPrinter(console).printErrors(files);
        if (hits == 0 && !failed) {
            console.note(Summaries.advice(first, scans.hasChosenAny()));
        }
        return failed ? ExitStatus.BAD_INPUT : 0;
    }
}
