package org.shapeseek.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.shapeseek.text.Text;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Guesses which command or flag an unknown word was meant for. */
final class Suggestions {
    private static final int LONGEST_WORD = 40;

    /** The words that other tools use for ours. They come before typing errors: --top is nearer to --to than to --limit. */
    private static final Map<String, Set<String>> SYNONYMS = Map.ofEntries(
            Map.entry("search", Set.of("find", "query", "match", "grep")),
            Map.entry("anomalies", Set.of("anomaly", "discords", "outliers", "unusual")),
            Map.entry("motifs", Set.of("patterns", "repeats", "recurring")),
            Map.entry("index", Set.of("add", "import", "load", "ingest", "append")),
            Map.entry("series", Set.of("list", "ls")),
            Map.entry("delete", Set.of("remove", "rm", "drop")),
            Map.entry("serve", Set.of("start", "web", "ui")),
            Map.entry("--limit", Set.of("top", "k", "n", "max", "count", "head", "first", "results", "hits")),
            Map.entry("--from", Set.of("since", "after", "begin", "start-date")),
            Map.entry("--to", Set.of("until", "before", "end", "end-date")),
            Map.entry("--series", Set.of("symbol", "ticker", "name", "column", "in")),
            Map.entry("--format", Set.of("json", "csv", "output", "o")),
            Map.entry("--duration", Set.of("window", "width", "days")),
            Map.entry("--horizon", Set.of("next", "ahead", "forecast")),
            Map.entry("--min-similarity", Set.of("threshold", "similarity")),
            Map.entry("--warp", Set.of("dtw")));

    private Suggestions() {}

    /** The nearest of a command's own subcommands or flags, if one is near enough to be meant. */
    static Optional<String> of(String unknown, CommandSpec command) {
        String word = unknown.split("=", -1)[0].replaceFirst("^-+", "").toLowerCase(Locale.ROOT);
        List<String> known = unknown.startsWith("-")
                ? command.options().stream()
                        .filter(option -> !option.hidden())
                        .map(OptionSpec::longestName)
                        .toList()
                : List.copyOf(command.subcommands().keySet());
        if (known.isEmpty() || word.isEmpty() || word.length() > LONGEST_WORD) {
            return Optional.empty();
        }
        String typed = (unknown.startsWith("-") ? "--" : "") + word;
        return known.stream()
                .filter(own -> SYNONYMS.getOrDefault(own, Set.of()).contains(word))
                .findFirst()
                .or(() -> Optional.of(Text.nearest(typed, known))
                        .filter(own -> Text.edits(typed, own) <= Math.max(1, word.length() / 3)))
                .or(() -> known.stream()
                        .filter(own -> word.length() > 2 && own.contains(word))
                        .findFirst());
    }
}
