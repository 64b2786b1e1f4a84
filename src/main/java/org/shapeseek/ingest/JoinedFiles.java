package org.shapeseek.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.shapeseek.ingest.format.InputFile;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.ingest.spool.SeriesSpool;
import org.shapeseek.ingest.table.JoinedTables;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKinds;
import org.shapeseek.text.Text;

/** Names a run whose files are joined, and joins the series of those of its files that are not tables. */
final class JoinedFiles {
    private static final Pattern LABEL = Pattern.compile("([\\p{L}_][\\p{L}\\d_. -]*)=(.*)");
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");
    private static final Pattern PACKING = Pattern.compile("(?i)(?<=.)(?:\\.(?:zip|tar|tgz|gz|bz2|zst))+$");

    private final SeriesSpool joined;
    private final Map<String, Series> byName = new HashMap<>();

    private final class Series {
        SeriesSink.SeriesHeader header;
        final SeriesSink.PointAppender points;

        Series(SeriesSink.SeriesHeader first) {
            header = first;
            points = joined.open(this::header);
        }

        SeriesSink.SeriesHeader header() {
            return header;
        }
    }

    JoinedFiles(SeriesSpool joined) {
        this.joined = joined;
    }

    /** The name of the one archive or stream that was given, or else of the folder that holds everything. */
    static String name(List<Origin> origins, List<InputFile> files) {
        Path folder = null;
        for (Origin origin : origins) {
            if (!(origin instanceof Origin.File(Path given))) {
                return PACKING.matcher(origin.toString()).replaceFirst("");
            }
            Path path = given.toAbsolutePath().normalize();
            if (origins.size() == 1
                    && !Files.isDirectory(path)
                    && files.stream().noneMatch(InputFile::given)) {
                return PACKING.matcher(String.valueOf(path.getFileName())).replaceFirst("");
            }
            folder = folder == null ? path : folder;
            while (folder != null
                    && (!path.startsWith(folder)
                            || !Files.isDirectory(folder)
                            || LABEL.matcher(String.valueOf(folder.getFileName()))
                                    .matches())) {
                folder = folder.getParent();
            }
        }
        return folder == null || folder.getFileName() == null
                ? "joined"
                : folder.getFileName().toString();
    }

    /** The files by name, with part2 before part10. Files that were given one by one keep their order, unless they only differ in numbers. */
    static List<InputFile> inOrder(List<InputFile> files) {
        boolean ordered = files.stream().allMatch(InputFile::given)
                && files.stream()
                                .map(file -> DIGITS.matcher(file.path()).replaceAll("0"))
                                .distinct()
                                .count()
                        > 1;
        return ordered
                ? files
                : files.stream()
                        .map(file -> Map.entry(
                                DIGITS.matcher(file.path())
                                        .replaceAll(number -> "0"
                                                        .repeat(Math.max(
                                                                0,
                                                                20
                                                                        - number.group()
                                                                                .length()))
                                                + number.group()),
                                file))
                        .sorted(Map.Entry.comparingByKey())
                        .map(Map.Entry::getValue)
                        .toList();
    }

    /** The {@code key=value} folders that a file lies in, as Hive and Spark write them. */
    static Map<String, String> folderLabels(InputFile file) {
        Map<String, String> labels = new LinkedHashMap<>();
        String[] parts = file.path().split("[/\\\\]", -1);
        for (int i = 0; i < parts.length - 1; i++) {
            java.util.regex.Matcher label = LABEL.matcher(parts[i]);
            if (label.matches()) {
                String value = ESCAPES.matcher(label.group(2))
                        .replaceAll(found ->
                                java.util.regex.Matcher.quoteReplacement(URLDecoder.decode(found.group(), UTF_8)));
                labels.put(label.group(1), value.equals("__HIVE_DEFAULT_PARTITION__") ? "" : value);
            }
        }
        return labels;
    }

    /** Adds one file's series to those of the same names. Row numbers go on from where the last file ended. */
    void add(SeriesSpool file, Map<String, String> folderLabels) throws IOException {
        long[] times = new long[1024];
        double[] values = new double[times.length];
        SeriesSpool.SeriesIterator walk = file.walk(true);
        for (SeriesSource source; (source = walk.next()) != null; ) {
            Map<String, String> labels = new HashMap<>(source.labels());
            StringBuilder name = new StringBuilder(source.name());
            folderLabels.forEach((key, value) -> {
                if (JoinedTables.identifiesSeries(key) && !value.isEmpty()) {
                    labels.put(key, value);
                    name.append('/').append(value);
                }
            });
            SeriesSink.SeriesHeader own =
                    new SeriesSink.SeriesHeader(name.toString(), labels, source.kind(), source.timed());
            Series series = byName.computeIfAbsent(own.name(), _ -> new Series(own));
            long before = series.points.rows();
            if (own.timed() != series.header.timed()
                    || own.kind().isCalendar() != series.header.kind().isCalendar()
                    || (before > 0 && own.timed() && !own.kind().isCalendar())) {
                throw ShapeseekException.badInput("the times of " + Text.quote(own.name())
                        + " do not go on from those in the files before it; index it by itself");
            }
            series.header = new SeriesSink.SeriesHeader(
                    own.name(), labels, TimeKinds.widen(series.header.kind(), own.kind()), own.timed());
            PointReader points = source.points().open();
            for (int count; (count = points.read(times, values, 0, times.length)) > 0; ) {
                for (int i = 0; i < count; i++) {
                    series.points.add(
                            own.timed() ? times[i] : TimeKeys.keyOf(before + TimeKeys.numberOf(times[i])), values[i]);
                }
            }
            while (series.points.rows() < before + source.rows()) {
                series.points.add(Double.NaN);
            }
        }
    }
}
