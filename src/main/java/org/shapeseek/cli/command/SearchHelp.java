package org.shapeseek.cli.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.shapeseek.field.QueryField;
import org.shapeseek.query.Mode;
import org.shapeseek.query.QueryFields;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lays out the help of the commands that search: their flags in groups, the common ones first, and the modes. */
final class SearchHelp {
    private static final Group COMMON = new Group(
            "Common options",
            "--like --last --mode --duration --series --from --to --horizon --limit --all --notify --format --index");

    private static final Group TIME = new Group("Time", "--every --aggregate --fill --zone --align --as-of");

    /** A flag is listed in the first group that has it. One that none has goes at the end. */
    private static final List<Group> OTHERS = List.of(
            new Group(
                    "Other ways to give the shape",
                    "--pattern --shape --contour --pattern-file --patterns --start --length --like-from --like-to --flipped --lengths"),
            TIME,
            new Group("Several channels at once", "--with"),
            new Group("Turning points and streaks", "--swing --unconfirmed --runs"),
            new Group(
                    "Filters",
                    "--min-similarity --min-height --max-height --min-value --max-value --ends-within --starts-within --labels --max-gap"),
            new Group(
                    "Options of the modes",
                    QueryFields.MODE_OPTIONS.stream().map(QueryField::flag).collect(Collectors.joining(" "))),
            new Group("Choosing among hits", "--first-seen --overlap --spacing --tiebreak"));

    private static final List<Group> OF_DISCOVERY = List.of(
            new Group("Common options", "--duration --min-similarity --members --from --to --limit --format --index"),
            new Group("What to compare with", "--against --against-labels --against-from --against-to"),
            TIME,
            new Group("Filters", "--series --labels --min-height --max-height --min-value --max-value --max-gap"));

    /** A heading, and its flags with spaces between them. */
    private record Group(String title, String flags) {
        /** Lists those of its flags that the command has and that are still left, and takes them from there. */
        String take(Help help, List<OptionSpec> left) {
            List<OptionSpec> own = Arrays.stream(flags.split(" ", -1))
                    .map(help.commandSpec()::findOption)
                    .filter(Objects::nonNull)
                    .filter(left::contains)
                    .toList();
            left.removeAll(own);
            return own.isEmpty() ? "" : section(help, title, own);
        }
    }

    private SearchHelp() {}

    static void install(CommandSpec command) {
        command.usageMessage()
                .sectionMap()
                .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, help -> render(help, List.of()));
    }

    /** Leaves flags out of the help, with spaces between them. They still parse, so that their refusal can give its reason. */
    static void hide(CommandSpec command, String flags) {
        List<String> names = List.of(flags.split(" ", -1));
        command.usageMessage().sectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, help -> render(help, names));
    }

    /** For the commands that have no pattern and no modes. */
    static void installForDiscovery(CommandSpec command) {
        command.usageMessage()
                .sectionMap()
                .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, help -> groups(help, OF_DISCOVERY, shown(help)));
    }

    private static List<OptionSpec> shown(Help help) {
        List<OptionSpec> options = new ArrayList<>(help.commandSpec().options());
        options.removeIf(OptionSpec::hidden);
        return options;
    }

    private static String render(Help help, List<String> hidden) {
        List<OptionSpec> left = shown(help);
        left.removeIf(option -> hidden.contains(option.longestName()));
        StringBuilder text = new StringBuilder(COMMON.take(help, left)).append("%nModes:%n".formatted());
        for (Mode mode : Mode.values()) {
            text.append("  %-15s%s%n".formatted(mode, QueryFields.summary(mode)));
        }
        return text + groups(help, OTHERS, left);
    }

    private static String groups(Help help, List<Group> groups, List<OptionSpec> left) {
        StringBuilder text = new StringBuilder();
        groups.forEach(group -> text.append(group.take(help, left)));
        left.sort(Comparator.comparingInt(OptionSpec::order));
        return text.append(section(help, "Other options", left)).toString();
    }

    private static String section(Help help, String title, List<OptionSpec> options) {
        return "%n%s:%n".formatted(title)
                + help.optionListExcludingGroups(
                        options, help.createDefaultLayout(), null, help.parameterLabelRenderer());
    }
}
