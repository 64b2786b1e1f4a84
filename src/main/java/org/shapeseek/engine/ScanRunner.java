package org.shapeseek.engine;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.shapeseek.Internal;
import org.shapeseek.ingest.FileReport;
import org.shapeseek.ingest.Ingest;
import org.shapeseek.ingest.LiveStreamReader;
import org.shapeseek.ingest.Origin;
import org.shapeseek.ingest.cell.ReadNote;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.ingest.spool.SeriesSpool;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.scan.StreamScanner;
import org.shapeseek.series.PointCursor;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.TimeKind;

/** Runs a scanner over files, or over a stream as it arrives. */
@Internal
public final class ScanRunner {
    private static final int SPOOLED_ON_HEAP = 1 << 18;

    private final StreamScanner scanner;
    private final ReadOptions options;
    private final ScannedHoles holes;

    /** Ends the reading when no more hits are wanted. */
    private static final class Enough extends RuntimeException {}

    public ScanRunner(List<Query> queries, ReadOptions options, ObjIntConsumer<Hit> sink) {
        this.holes = new ScannedHoles(SearchSpec.of(queries.getFirst()));
        this.scanner = new StreamScanner(queries, (hit, pattern) -> {
            holes.check(hit);
            sink.accept(hit, pattern);
        });
        this.options = options;
    }

    /**
     * Scans a file, a folder or a stream, and tells how each file was read.
     *
     * @param idle is given the notes so far whenever a stream has nothing more to read for now
     */
    public List<FileReport> run(Origin origin, Consumer<List<String>> idle) throws IOException {
        List<FileReport> reports = List.of();
        try {
            Optional<? extends Origin> whole =
                    origin instanceof Origin.Stream stream ? follow(stream, idle) : Optional.of(origin);
            if (whole.isPresent()) {
                reports = scanner.hasChannels()
                        ? scanWithChannels(whole.get())
                        : Ingest.run(List.of(whole.get()), options, 1, this::scan);
            }
        } catch (Enough _) {
            return reports;
        }
        scanner.finish();
        if (reports.stream().allMatch(report -> report.error() == null)) { // A file that failed may hold the channel.
            scanner.requireChannels();
        }
        return reports;
    }

    /** A channel may be in a later file, so the series of all files are spooled before any is scanned. */
    private List<FileReport> scanWithChannels(Origin origin) throws IOException {
        try (SeriesSpool all = new SeriesSpool(SPOOLED_ON_HEAP, Map.of())) {
            List<FileReport> reports = Ingest.run(List.of(origin), options, 1, file -> copy(file, all));
            Map<String, SeriesSource> byName = new HashMap<>();
            SeriesSpool.SeriesIterator walk = all.walk(false);
            for (SeriesSource series; (series = walk.next()) != null; ) {
                if (scanner.mayBeChannel(series.name())) {
                    byName.put(series.name(), series);
                }
            }
            scanner.readChannelsFrom(byName);
            scan(all);

            return reports;
        }
    }

    private void copy(SeriesSpool file, SeriesSpool all) throws IOException {
        SeriesSpool.SeriesIterator walk = file.walk(false);
        for (SeriesSource series; (series = walk.next()) != null; ) {
            if (scanner.mayNeed(series.name(), series.labels())) {
                SeriesSink.SeriesHeader heading =
                        new SeriesSink.SeriesHeader(series.name(), series.labels(), series.kind(), series.timed());
                SeriesSink.PointAppender copy = all.open(() -> heading);
                for (PointCursor points = new PointCursor(series.points().open());
                        points.hasPoint();
                        points.advance()) {
                    copy.add(points.time(), points.value());
                }
            }
        }
    }

    /** What has been left out for the sake of channels. */
    public List<String> channelNotes() {
        return scanner.channelNotes();
    }

    /** A note on the first hit that spans a hole. A stream that is followed as it arrives gets none. */
    public Optional<String> holeNote() {
        return holes.note();
    }

    /** Whether any series has passed the filters. */
    public boolean hasChosenAny() {
        return scanner.hasChosenAny();
    }

    private void scan(SeriesSpool spool) throws IOException {
        long[] times = new long[1024];
        double[] values = new double[times.length];
        SeriesSpool.SeriesIterator walk = spool.walk(false);
        for (SeriesSource series; (series = walk.next()) != null; ) {
            StreamScanner.Feed feed = scanner.open(series.name(), series.labels(), series::kind);
            ScannedHoles.Blocks blocks = holes.open(series.name(), series.kind());
            PointReader points = series.points().open();
            for (int count; (count = points.read(times, values, 0, times.length)) > 0; ) {
                blocks.add(times, values, count);
                for (int i = 0; i < count; i++) {
                    add(feed, times[i], values[i]);
                }
            }
            feed.end();
        }
    }

    private void add(StreamScanner.Feed feed, long time, double value) {
        feed.add(time, value);
        if (scanner.isDone()) {
            throw new Enough();
        }
    }

    private Optional<Origin.Stream> follow(Origin.Stream stream, Consumer<List<String>> idle) throws IOException {
        FileReadContext reading =
                new FileReadContext(options, requireNonNullElse(options.name(), stream.name()), new Feeds());
        Optional<InputStream> rest = LiveStreamReader.follow(stream.bytes(), reading, () -> {
            List<String> waiting = scanner.pause();
            idle.accept(
                    Stream.concat(messages(reading).stream(), waiting.stream()).toList());
            if (scanner.isDone()) {
                throw new Enough();
            }
        });
        if (rest.isEmpty()) {
            idle.accept(messages(reading));
        }
        return rest.map(bytes -> new Origin.Stream(stream.name(), bytes));
    }

    private final class Feeds implements SeriesSink {
        @Override
        public PointAppender open(Supplier<SeriesHeader> heading) {
            SeriesHeader first = heading.get();
            Map<String, String> labels = new HashMap<>(first.labels());
            labels.putAll(options.labels());
            StreamScanner.Feed feed = scanner.open(
                    first.name(),
                    labels,
                    first.kind() == TimeKind.NUMBER
                            ? () -> TimeKind.NUMBER
                            : () -> heading.get().kind());
            return new PointAppender() {
                private long rows;

                @Override
                public void add(long time, double value) {
                    rows++;
                    ScanRunner.this.add(feed, time, value);
                }

                @Override
                public long rows() {
                    return rows;
                }
            };
        }

        @Override
        public Runnable checkpoint() {
            throw new UnsupportedOperationException("a stream is read once");
        }
    }

    private static List<String> messages(FileReadContext reading) {
        return reading.notes().stream().map(ReadNote::message).toList();
    }
}
