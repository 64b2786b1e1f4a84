package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Recognizes files of formats that are not read, to say what they are and how to convert them. */
final class UnsupportedFormats {
    private record Format(Predicate<SniffedInput> recognizer, String what, String remedy) {}

    private static final String TO_MIDI = "export it as MIDI, as with: mscore -o OUT.mid FILE";
    private static final String TO_WAV = "convert it with: ffmpeg -i FILE OUT.wav";
    private static final String TO_XLSX = "save it as .xlsx or CSV, as with: soffice --convert-to xlsx FILE";
    private static final String FROM_NETCDF =
            "convert it in Python: xarray.open_dataset(FILE).to_dataframe().to_csv(OUT)";

    private static final Pattern MUSIC_XML =
            Pattern.compile("(?s)\\s*+<.*?(?<=<|<!DOCTYPE )score-(?:partwise|timewise)");
    private static final Pattern MARKUP = Pattern.compile("(?i)\\s*+<(?:\\?xml|!doctype|html|head|meta|style|table)");
    private static final Pattern KERN = Pattern.compile("(?m)^(?=\\*\\*).*?(?<![^\\t\\r\\n])\\*\\*kern(?:\\t|$)");
    private static final Pattern ABC_TUNE = Pattern.compile("(?m)^X: *\\d+ *(?:%.*)?$");
    private static final Pattern ABC_KEY = Pattern.compile("(?m)^K: *(?:[A-H]|none)");

    /** The first that recognizes a file names it. */
    private static final List<Format> ALL = List.of(
            new Format(
                    binary("MATLAB 7.3"), "a MATLAB 7.3 file, which is HDF5", "save it again with save(FILE, '-v7')"),
            new Format(binary("CDF\1", "CDF\2", "CDF\5"), "a NetCDF file", FROM_NETCDF),
            new Format(
                    source -> isHdf5(source)
                            && (named("nc", "nc4", "cdf").test(source) || source.text.contains("_NCProperties")),
                    "a NetCDF-4 file, which is HDF5",
                    FROM_NETCDF),
            new Format(
                    UnsupportedFormats::isHdf5,
                    "an HDF5 file",
                    "convert it in Python: pandas.read_hdf(FILE).to_csv(OUT), or numpy.save(OUT, h5py.File(FILE)[NAME])"),
            new Format(binary("\u000E\3\u0013\1"), "an HDF4 file", "convert it with h4tonccf, and then with xarray"),
            new Format(
                    binary("ARROW1", "FEA1"),
                    "a Feather or Arrow file",
                    "convert it in Python: pandas.read_feather(FILE).to_parquet(OUT)"),
            new Format(
                    binary("\u00FF\u00FF\u00FF\u00FF").and(named("arrow", "arrows", "ipc", "feather")),
                    "an Arrow stream",
                    "convert it in Python: pyarrow.ipc.open_stream(FILE).read_pandas().to_parquet(OUT)"),
            new Format(
                    binary("SQLite format 3\0"),
                    "an SQLite database",
                    "export a table with: sqlite3 -header -csv FILE 'select * from TABLE'"),
            new Format(binary("PARE"), "an encrypted Parquet file", "save it without encryption"),
            new Format(binary("ORC"), "an ORC file", "convert it in Python: pandas.read_orc(FILE).to_parquet(OUT)"),
            new Format(binary("Obj\1"), "an Avro file", "convert it to JSON Lines with: fastavro FILE"),
            new Format(binary("TDSm"), "a LabVIEW TDMS file", "export it as CSV, as with Python's npTDMS"),
            new Format(
                    binary("\u00D0\u00CF\u0011\u00E0"),
                    "an old Excel workbook (.xls), or another old or encrypted Office file",
                    TO_XLSX),
            new Format(
                    named("xls").and(source -> MARKUP.matcher(source.text).lookingAt()),
                    "an HTML or XML table that is named .xls",
                    TO_XLSX),
            new Format(binary("PK\3\4").and(named("xlsb")), "a binary Excel workbook (.xlsb)", TO_XLSX),
            new Format(
                    binary("PK\3\4").and(named("ods").or(source -> source.text.contains("opendocument.spreadsheet"))),
                    "an OpenDocument spreadsheet",
                    TO_XLSX),
            new Format(
                    binary("PK\3\4").and(named("mxl").or(source -> source.text.contains("vnd.recordare.musicxml"))),
                    "a compressed MusicXML score",
                    TO_MIDI),
            new Format(source -> MUSIC_XML.matcher(source.text).lookingAt(), "a MusicXML score", TO_MIDI),
            new Format(
                    source -> source.text.contains("**kern")
                            && KERN.matcher(source.text).find(),
                    "a Humdrum kern score",
                    "convert it with: hum2mid FILE -o OUT.mid"),
            new Format(
                    source -> source.text.contains("X:")
                            && ABC_TUNE.matcher(source.text).find()
                            && ABC_KEY.matcher(source.text).find(),
                    "a tune in ABC notation",
                    "convert it with: abc2midi FILE"),
            new Format(binary("fLaC", "OggS", "ID3"), "FLAC, Ogg or MP3 audio", TO_WAV),
            new Format(binary("FORM").and(source -> hasAt(source, 8, "AIF")), "AIFF audio", TO_WAV),
            new Format(binary("riff.", ".snd", "caff"), "Wave64, AU or CAF audio", TO_WAV),
            new Format(
                    binary("GDF 1", "GDF 2", "GDF 3"),
                    "a GDF recording",
                    "convert it with: save2gdf -f=EDF FILE OUT.edf"),
            new Format(
                    binary("").and(named("atr", "qrs", "ari", "apn")),
                    "a file of WFDB annotations",
                    "print them as text with WFDB's rdann"),
            new Format(
                    binary("\u00FD7zXZ", "7z\u00BC\u00AF", "Rar!"), "packed with xz, 7-Zip or RAR", "unpack it first"));

    private UnsupportedFormats() {}

    /** What the file is and what to do with it, if it is of one of these formats. */
    static Optional<String> describe(SniffedInput source) {
        return ALL.stream()
                .filter(format -> format.recognizer().test(source))
                .findFirst()
                .map(format -> "it is " + format.what() + ", and that format is not read; " + format.remedy());
    }

    /** Text may start with the same letters as a signature. */
    private static Predicate<SniffedInput> binary(String... signatures) {
        return source -> Stream.of(signatures).anyMatch(source::startsWith) && !source.isText();
    }

    private static Predicate<SniffedInput> named(String... suffixes) {
        Set<String> all = Set.of(suffixes);
        return source -> all.contains(source.input.suffix());
    }

    /** The signature may follow a block of the user's own, of 512 bytes or a power of two above that. */
    private static boolean isHdf5(SniffedInput source) {
        return IntStream.iterate(0, at -> at < source.head.length, at -> Math.max(512, 2 * at))
                .anyMatch(at -> hasAt(source, at, "\u0089HDF\r\n\u001A\n"));
    }

    private static boolean hasAt(SniffedInput source, int offset, String signature) {
        return offset + signature.length() <= source.head.length
                && new String(source.head, offset, signature.length(), ISO_8859_1).equals(signature);
    }
}
