package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.series.ShapeseekException;

/** Reads a file by its format. */
public final class FormatDispatcher {
    /** Suffixes of files that are expected to hold series. If such a file has none, that is an error, and it is not skipped. */
    private static final Set<String> SERIES_SUFFIXES = Set.of(
            "csv", "tsv", "psv", "xlsx", "xlsm", "parquet", "pq", "npy", "tsf", "mid", "midi", "jsonl", "ndjson");

    private static final Set<String> POSSIBLE = Set.of("txt", "dat", "data", "tab", "asc", "json", "ts");
    private static final Set<String> KNOWN =
            Stream.concat(SERIES_SUFFIXES.stream(), POSSIBLE.stream()).collect(Collectors.toUnmodifiableSet());

    private static final Pattern NOT_DATA = Pattern.compile(
            "(?i)(?:.*/)?(?:(?:read.?me|licen[cs]e|copying|notice|changelog|changes|authors|citation|makefile)(?:\\.txt|\\.\\w\\w\\.txt)?"
                    + "|.*\\.(?:md|rst|html?|xml|svg|css|js|py|r|sh|bat|java|c|h|sql|ipynb|ya?ml|toml|ini|cfg|tex|rtf|bib|url))");

    /** The first that recognizes a file reads it. */
    private static final List<FileFormat> ALL = List.of(
            new ParquetFormat(),
            new NpyFormat(),
            new MidiFormat(),
            new XlsxFormat(),
            new ShapeseekExportFormat(),
            new InfluxCsvFormat(),
            new MonashTsfFormat(),
            new SktimeFormat(),
            new JsonFormat(),
            new DelimitedTextFormat());

    private FormatDispatcher() {}

    /** What the names of a file's series start with. */
    public static String stem(InputFile input, ReadOptions options) {
        return requireNonNullElse(options.name(), input.nameWithout(KNOWN));
    }

    /** Whether a file's name says that it holds series. */
    public static boolean hasSeriesSuffix(InputFile input) {
        return SERIES_SUFFIXES.contains(input.suffix()) || Set.of("xls", "ods").contains(input.suffix());
    }

    /** Whether a file's name is one that series are often saved under. */
    public static boolean mayHoldSeries(InputFile input) {
        return KNOWN.contains(input.suffix()) || input.suffix().isEmpty() || hasSeriesSuffix(input);
    }

    public static void read(InputFile input, FileReadContext context) throws IOException {
        if (!input.given() && NOT_DATA.matcher(input.name()).matches()) {
            throw new NoSeriesException("by its name, it is not data");
        }
        byte[] head = input.head(SniffedInput.HEAD_BYTES);
        Charset told = context.options().encoding();
        Charset charset = told != null ? told : CharsetDetector.unicode(head);
        Runnable startOver = context.checkpoint();
        try {
            try {
                read(new SniffedInput(input, head, charset), context);
            } catch (CharacterCodingException e) {
                if (told != null || !charset.equals(UTF_8)) {
                    throw e;
                }
                startOver.run();
                charset = CharsetDetector.legacy(input);
                context.note("it is not UTF-8, so it was read as " + charset + "; --encoding overrides that");
                read(new SniffedInput(input, head, charset), context);
            }
        } catch (CharacterCodingException e) {
            throw withAdvice(
                    ShapeseekException.badField("encoding", "its text is not valid " + charset),
                    "; pass %s with the right character set",
                    option("encoding"));
        }
    }

    static FileFormat find(SniffedInput source) {
        return ALL.stream().filter(one -> one.recognizes(source)).findFirst().orElseThrow(() -> unknown(source));
    }

    private static void read(SniffedInput source, FileReadContext context) throws IOException {
        FileFormat format = find(source);
        context.describe("format: " + format.name()
                + (source.charset.equals(UTF_8) || !source.isText() ? "" : " in " + source.charset));
        format.read(source, context);
    }

    private static NoSeriesException unknown(SniffedInput source) {
        if (source.startsWith("\u00D0\u00CF\u0011\u00E0")
                || source.input.suffix().equals("ods")) {
            return new NoSeriesException("it is an old Excel, OpenDocument or encrypted file; save it as .xlsx or CSV");
        }
        return new NoSeriesException(
                source.startsWith("\u00FD7zXZ") || source.startsWith("7z") || source.startsWith("Rar!")
                        ? "it is packed with xz, 7-Zip or RAR; unpack it first"
                        : "it is not text, nor in any format that can be read; is it damaged?");
    }
}
