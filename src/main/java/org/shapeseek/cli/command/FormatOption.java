package org.shapeseek.cli.command;

import org.shapeseek.cli.print.OutputFormat;
import org.shapeseek.series.EnumWords;
import picocli.CommandLine.Option;

/** The flag that chooses how rows print. */
final class FormatOption {

    OutputFormat style = OutputFormat.TABLE;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), json, jsonl or csv.")
    void format(String word) {
        style = EnumWords.parse(OutputFormat.class, "format", word);
    }
}
