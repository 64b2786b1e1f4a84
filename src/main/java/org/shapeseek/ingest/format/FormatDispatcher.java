package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shapeseek.ingest.signal.MatReader;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.series.ShapeseekException;

/** Reads a file by its format. */
public final class FormatDispatcher {
    /** Suffixes of files that are expected to hold series. If such a file has none, that is an error, and it is not skipped. */
    private static final Set<String> SERIES_SUFFIXES = Set.of(
            "csv", "tsv", "psv", "xlsx", "xlsm", "parquet", "pq", "npy", "tsf", "mid", "midi", "jsonl", "ndjson", "wav",
            "edf", "bdf");

    private static final Set<String> POSSIBLE = Set.of("txt", "dat", "data", "tab", "asc", "json", "ts", "hea");
    private static final Set<String> KNOWN =
            Stream.concat(SERIES_SUFFIXES.stream(), POSSIBLE.stream()).collect(Collectors.toUnmodifiableSet());

    private static final Pattern NOT_DATA = Pattern.compile(
            "(?i)(?:.*/)?(?:(?-i:RECORDS|ANNOTATORS|SHA256SUMS\\.txt)|(?:read.?me|licen[cs]e|copying|notice|changelog|changes|authors|citation|makefile)(?:\\.txt|\\.\\w\\w\\.txt)?"
                    + "|.*\\.(?:md|rst|html?|xml|svg|css|js|py|r|sh|bat|java|c|h|sql|ipynb|ya?ml|toml|ini|cfg|tex|rtf|bib|url))");

    /** The first that recognizes a file reads it. */
    private static final List<FileFormat> ALL = List.of(
            new PackedSeriesFormat(),
            new ParquetFormat(),
            new NpyFormat(),
            new MidiFormat(),
            new RecordingFormats.Wav(),
            new RecordingFormats.Edf(),
            new RecordingFormats.Matlab(),
            new RecordingFormats.Wfdb(),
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
        return requireNonNullElse(options.name(), input.nameWithout(isMatlab(input) ? Set.of("mat") : KNOWN));
    }

    /** A matrix in text is often called {@code .mat} too, and keeps that suffix in its name. */
    private static boolean isMatlab(InputFile input) {
        try {
            return input.suffix().equals("mat") && MatReader.recognizes(input.head(512));
        } catch (IOException | RuntimeException e) {
            return false; // The fault is reported when the file is read.
        }
    }

    /** Whether a file's name says that it holds series. */
    public static boolean hasSeriesSuffix(InputFile input) {
        return SERIES_SUFFIXES.contains(input.suffix()) || Set.of("xls", "ods").contains(input.suffix());
    }

    /** Whether a file's name is one that series are often saved under. */
    public static boolean mayHoldSeries(InputFile input) {
        return KNOWN.contains(input.suffix()) || input.suffix().isEmpty() || hasSeriesSuffix(input) || isMatlab(input);
    }

    public static void read(InputFile input, FileReadContext context) throws IOException {
        if (!input.given() && NOT_DATA.matcher(input.name()).matches()) {
            throw notData(input);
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
                context.note(
                        "it is not UTF-8, so it was read as " + charset, "; %s overrides that", option("encoding"));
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
        Optional<String> unsupported = UnsupportedFormats.describe(source);
        if (unsupported.isPresent()) {
            throw new NoSeriesException(unsupported.get());
        }
        return ALL.stream().filter(one -> one.recognizes(source)).findFirst().orElseThrow(() -> unknown(source));
    }

    private static void read(SniffedInput source, FileReadContext context) throws IOException {
        FileFormat format = find(source);
        context.describe("format: " + format.name()
                + (source.charset.equals(UTF_8) || !source.isText() ? "" : " in " + source.charset));
        format.read(source, context);
    }

    /** An XML file may be a score, which can be converted. */
    private static NoSeriesException notData(InputFile input) throws IOException {
        byte[] head = input.suffix().equals("xml") ? input.head(SniffedInput.HEAD_BYTES) : new byte[0];
        return new NoSeriesException(
                UnsupportedFormats.describe(new SniffedInput(input, head, CharsetDetector.unicode(head)))
                        .orElse("by its name, it is not data"));
    }

    private static NoSeriesException unknown(SniffedInput source) {
        return new NoSeriesException("it is not text, nor in any format that can be read; "
                + (source.input.suffix().equals("dat")
                        ? "if it holds WFDB signals, its .hea file must be beside it"
                        : "is it damaged?"));
    }
}
