package org.shapeseek.cli;

import org.shapeseek.series.EnumWords;
import picocli.CommandLine.Option;

/** How rows print. */
final class FormatOption {
    enum Style {
        TABLE,
        JSON,
        JSONL,
        CSV
    }

    Style style = Style.TABLE;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), json, jsonl or csv.")
    void format(String word) {
        style = EnumWords.parse(Style.class, "format", word);
    }
}
