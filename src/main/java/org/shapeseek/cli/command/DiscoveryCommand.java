package org.shapeseek.cli.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.print.ProgressLine;
import org.shapeseek.engine.Engine;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.QueryField;
import org.shapeseek.query.DiscoveryFields;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.TimedLengths;
import org.shapeseek.text.Text;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands that take no pattern share: a flag for each field of the request, and loose names, years and times. */
abstract class DiscoveryCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "GLOB",
            description = "Only these series: * is any text, ? one character. A part of a name will do.")
    @Nullable
    String glob;

    @Mixin
    final FormatOption format = new FormatOption();

    @Mixin
    final IndexOptions location = new IndexOptions();

    @Option(names = "--label", hidden = true)
    List<String> moreLabels = new ArrayList<>();

    private final DiscoverySpec.Kind kind;
    private final List<FieldFlag> flags = new ArrayList<>();

    DiscoveryCommand(DiscoverySpec.Kind kind) {
        this.kind = kind;
    }

    /** Does the work and prints its result. */
    abstract void find(Engine index, DiscoverySpec spec, Console console);

    /** The members of the field {@code against} that flags gave, for the caller to change. */
    Map<String, Object> against() {
        return new LinkedHashMap<>();
    }

    @Override
    public void addFlags(CommandSpec command) {
        SearchHelp.installForDiscovery(command);
        for (QueryField<?> field : kind.fields().values()) {
            if (field.type().syntax() != FieldType.Syntax.OBJECT) {
                flags.add(FieldFlag.withoutModes(field));
                command.addOption(flags.getLast().option());
            }
        }
    }

    @Override
    public int run(Console console) {
        Map<String, Object> fields = FieldFlag.fields(flags);
        Map<String, Object> against = against();
        if (glob != null && fields.put(QueryFields.SERIES.name(), glob) != null) {
            throw QueryFields.SERIES.error(
                    "give the series once, with or without --series; " + Text.quote(glob) + " is left over");
        }
        QueryOptions.addLabels(fields, moreLabels);
        LooseArguments.completeYearsBesideDate(List.of(fields, against));
        TimedLengths.Stepless length =
                read(fields, against).stepless(); // Refuses bad arguments before the index is opened.
        try (Engine index = location.open(console.caller())) {
            LooseArguments loose = new LooseArguments(index, console);
            loose.complete(fields);
            loose.completeAgainst(against, fields);
            if (length != null) {
                index.usualStep(QueryOptions.sample(LooseArguments.choiceOfSeries(fields)))
                        .ifPresent(step -> QueryOptions.useStep(fields, step, length, console));
            }

            find(index, read(fields, against), console);
        }
        return 0;
    }

    private DiscoverySpec read(Map<String, Object> fields, Map<String, Object> against) {
        Map<String, Object> all = new LinkedHashMap<>(fields);
        if (!against.isEmpty()) {
            all.put(DiscoveryFields.AGAINST.name(), against);
        }
        return DiscoverySpec.read(kind, all);
    }

    /** Runs some work, and shows on a terminal how much of it is done. */
    static <T> T showingProgress(Console console, Function<DoubleConsumer, T> work) {
        try (ProgressLine line = new ProgressLine(console)) {
            line.stage("comparing");
            return work.apply(line::share);
        }
    }
}
