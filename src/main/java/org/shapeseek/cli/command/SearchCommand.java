package org.shapeseek.cli.command;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.print.HitPrinter;
import org.shapeseek.cli.print.OutputFormat;
import org.shapeseek.cli.print.Summaries;
import org.shapeseek.engine.Engine;
import org.shapeseek.json.Json;
import org.shapeseek.json.Responses;
import org.shapeseek.query.Answer;
import org.shapeseek.query.Query;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Find where the indexed series have a shape.",
        footer = {
            "  shapeseek search double-bottom --min-height 20%%",
            "  shapeseek search --like oil/Close --last 60 --mode correlation --horizon 20",
            "  shapeseek search 5 1 3 1 5 --mode correlation --duration 30-250 -n 5",
            "  shapeseek search --like imu/x --like-from 12 --like-to 14 --mode correlation --with \"*\"",
            "  shapeseek search D10 U5 --series \"*/Close\" --from 2020-01 --all --format csv",
            "  shapeseek search 14 17 20 18 12 --mode delta-gamma --delta 1 --gamma 4 --format json"
        })
final class SearchCommand extends Subcommand {
    @Parameters(
            paramLabel = "SHAPE",
            description = "What to look for: numbers or notes, steps such as D5 U3, or a named shape.")
    List<String> shape = new ArrayList<>();

    @Mixin
    final QueryOptions options = new QueryOptions();

    @Mixin
    final LikeOptions like = new LikeOptions();

    @Mixin
    final FormatOption format = new FormatOption();

    @Mixin
    final IndexOptions location = new IndexOptions();

    @Option(names = "--label", hidden = true)
    List<String> moreLabels = new ArrayList<>();

    @Option(
            names = "--all",
            description =
                    "Stream every hit, by series and start. With nearest or correlation it needs --min-similarity.")
    boolean all;

    @Override
    public void addFlags(CommandSpec command) {
        options.addFlags(command, _ -> true);
    }

    @Override
    public int run(Console console) {
        options.readFilesOf(console.caller());
        if (like.lacksStretch()) {
            try (Engine index = location.open(console.caller())) {
                throw LikeOptions.incomplete(
                        Text.quote(new LooseArguments(index, console).series(requireNonNull(like.series))));
            }
        }
        Map<String, Object> fields = fields();
        requireSound(fields);
        try (Engine index = location.open(console.caller())) {
            LooseArguments loose = new LooseArguments(index, console);
            loose.complete(fields);
            Map<String, Object> example = like.field();
            if (example != null) {
                fields.put(QueryFields.LIKE.name(), loose.example(example));
            }
            options.supplyStep(fields, console, index::usualStep);
            List<Supplier<Query>> queries = options.queries(fields);
            if (options.patterns != null) {
                return batch(console, index, queries, QueryOptions.sample(fields));
            }
            search(console, index, queries.getFirst().get());
            return 0;
        }
    }

    /** Refuses bad arguments before the index is opened. */
    private void requireSound(Map<String, Object> fields) {
        List<Supplier<Query>> queries = options.queries(fields);
        if (options.patterns == null) {
            Query _ = queries.getFirst().get();
        } else if (all) {
            throw ShapeseekException.badField(
                    "all", "--all takes one pattern, and not --patterns; for every hit of many, use scan");
        }
    }

    private void search(Console console, Engine index, Query query) {
        SearchSpec spec = SearchSpec.of(query);
        spec.notes().forEach(console::note);
        HitPrinter printer = new HitPrinter(console, format.style, false, spec);
        printer.readFrom(index);
        List<String> notes = new ArrayList<>();
        if (all) {
            index.searchAll(
                    query,
                    console.caller(),
                    hit -> {
                        printer.add(hit, 0);
                        return true;
                    },
                    notes::add);
        }
        if (all && printer.finish() > 0) {
            notes.forEach(console::note);
            return;
        }
        AtomicBoolean tied = new AtomicBoolean();
        SearchResult result = index.searchNotingTies(query, console.caller(), () -> tied.set(true));
        if (!all) {
            printer.print(result);
        }
        result.notes().stream().skip(spec.notes().size()).forEach(console::note);
        if (tied.get()) {
            console.note(Summaries.ties(spec));
        }
        if (result.plan().windows() == 0 && result.notes().size() > spec.notes().size()) {
            return;
        }
        if (result.total() == null
                ? result.plan().windows() == 0 || (result.hits().isEmpty() && spec.limit() > 0)
                : result.total() == 0) {
            console.note(Summaries.advice(spec, result.plan().windows() > 0));
        }
    }

    private Map<String, Object> fields() {
        Map<String, Object> fields = options.fields();
        fields.compute(QueryFields.LIKE.name(), (_, _) -> like.field());
        QueryOptions.putShape(fields, shape);
        QueryOptions.addLabels(fields, moreLabels);
        return fields;
    }

    private int batch(Console console, Engine index, List<Supplier<Query>> queries, SearchSpec sample) {
        boolean whole = format.style == OutputFormat.JSON;
        HitPrinter printer = new HitPrinter(console, format.style, true, sample);
        IntList failed = new IntArrayList();
        AtomicInteger next = new AtomicInteger();
        printer.readFrom(index);
        index.search(queries, console.caller(), answer -> {
            int number = next.getAndIncrement();
            if (whole) {
                console.print(
                        (number == 0 ? "{\"results\":[" : ",") + Json.toString(json -> Responses.answer(json, answer)));
            } else if (answer.result() != null) {
                answer.result().hits().forEach(hit -> printer.add(hit, number));
            }
            if (answer.error() != null || requireNonNull(answer.result()).hits().isEmpty()) {
                tell(console, number, answer);
                failed.addAll(answer.error() == null ? IntList.of() : IntList.of(ExitStatus.of(answer.error())));
            } else if (!whole) {
                requireNonNull(answer.result())
                        .notes()
                        .forEach(note -> console.note("pattern " + number + ": " + note));
            }
        });
        if (whole) {
            console.println("]}");
        } else {
            printer.finish();
        }
        return failed.intStream().min().orElse(0);
    }

    private void tell(Console console, int number, Answer answer) {
        ShapeseekException error = answer.error();
        if (error != null && format.style == OutputFormat.JSONL) {
            console.println(Json.toString(json -> {
                json.writeStartObject();
                json.writeNumberField("pattern", number);
                Responses.errorField(json, error);
                json.writeEndObject();
            }));
        }
        if (error != null) {
            console.note("shapeseek: pattern " + number + ": " + error.getMessage());
        } else if (format.style != OutputFormat.JSON) {
            SearchResult result = requireNonNull(answer.result());
            console.note("pattern " + number + ": " + Summaries.of(result));
            result.notes().forEach(note -> console.note("pattern " + number + ": " + note));
        }
    }
}
