package org.shapeseek.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.shapeseek.cli.print.Console;
import org.shapeseek.delivery.Target;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.OpenOptions;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Keep a search, in place of any watch of that name. Its first sightings from now on become alerts, as long as a server runs on the index.",
        footer = {
            "  shapeseek watch add dip v --duration 20-60 --min-similarity 0.9 --series \"plant/*\"",
            "  shapeseek watch add falls D5 --every 1h --notify ops",
            "  shapeseek watch add again --like pump --last 60 --mode correlation --min-similarity 0.95"
        })
final class WatchAddCommand extends Subcommand {

    @Parameters(index = "0", paramLabel = "NAME", description = "What to call the watch.")
    String name = "";

    @Parameters(
            index = "1..*",
            paramLabel = "SHAPE",
            description = "What to look for: numbers or notes, steps such as D5 U3, or a named shape.")
    List<String> shape = new ArrayList<>();

    @Option(
            names = "--notify",
            paramLabel = "TARGET",
            split = ",",
            description = "Send its alerts to a target that serve has named, as with --webhook. May be repeated.")
    List<String> targets = new ArrayList<>();

    @Mixin
    final QueryOptions options = new QueryOptions();

    @Mixin
    final LikeOptions like = new LikeOptions();

    @Mixin
    final IndexOptions location = new IndexOptions();

    @Override
    public void addFlags(CommandSpec command) {
        options.addFlags(command, _ -> true);
        SearchHelp.hide(
                command, "--patterns --as-of --ends-within --limit --horizon --runs --unconfirmed --first-seen");
    }

    @Override
    public int run(Console console) {
        targets.forEach(Target::requireName);
        Map<String, Object> fields = options.fields();
        fields.compute(QueryFields.LIKE.name(), (_, _) -> like.field());
        QueryOptions.putShape(fields, shape);
        options.putOnePattern(fields);
        List<String> notes = SearchSpec.read(fields).notes();
        try (Engine index = location.open(new OpenOptions(true, null, true, console.lockOptions("watch add")))) {
            LooseArguments loose = new LooseArguments(index, console);
            loose.complete(fields);
            Map<String, Object> example = like.field();
            if (example != null) {
                fields.put(QueryFields.LIKE.name(), loose.example(example));
            }
            options.supplyStep(fields, console, index::usualStep);
            boolean replaces = index.watches().list().stream()
                    .anyMatch(watch -> watch.name().equals(name));
            index.watches().put(name, fields, targets.stream().distinct().toList());
            notes.forEach(console::note);
            console.println((replaces ? "replaced" : "added") + " the watch " + Text.quote(name));
            if (!loose.exists(String.valueOf(fields.getOrDefault(QueryFields.SERIES.name(), "*")))) {
                console.note("no series fits it yet; one that appears is watched from where it then ends");
            }
        }
        console.note("it raises alerts only while \"shapeseek serve\" runs on this index"
                + (targets.isEmpty()
                        ? "; \"shapeseek alerts --follow\" shows them"
                        : ", and that server needs a target for " + Text.some(targets) + ", as in --webhook "
                                + targets.getFirst() + "=URL"));
        return 0;
    }
}
