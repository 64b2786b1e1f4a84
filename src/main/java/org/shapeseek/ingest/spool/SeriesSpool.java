package org.shapeseek.ingest.spool;

import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.Names;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;

/** Holds one file's series: in memory while they are few, and beyond that as sorted runs in a temporary file. */
public final class SeriesSpool implements SeriesSink, Closeable {
    private final int capacity;
    private final Map<String, String> labels;
    private final List<Series> all = new ArrayList<>();
    private final List<SortedRunCursor> runs = new ArrayList<>();
    private final SpillFile file = new SpillFile();
    private final Series discarded = new Series(-1, () -> new SeriesHeader("", Map.of(), TimeKind.NUMBER, false));
    private UnsortedPointBuffer batch = new UnsortedPointBuffer();

    /** A spool that keeps at most this many points on the heap, and gives these labels to all its series. */
    public SeriesSpool(int capacity, Map<String, String> labels) {
        this.labels = labels;
        this.capacity = capacity;
    }

    @Override
    public PointAppender open(Supplier<SeriesHeader> heading) {
        Series series = new Series(all.size(), heading);
        all.add(series);
        return series;
    }

    @Override
    public Runnable checkpoint() {
        int mark = all.size();
        return () -> all.subList(mark, all.size()).replaceAll(_ -> discarded);
    }

    /** Counts what was added. */
    public SeriesTotals tally() {
        return all.stream().map(Series::tally).reduce(SeriesTotals.NONE, SeriesTotals::plus);
    }

    /** What the first few series that have points will be listed as. */
    public List<SeriesInfo> preview(int count) {
        return all.stream()
                .filter(Series::isKept)
                .limit(count)
                .map(Series::info)
                .toList();
    }

    /** The headings of the series that have points, in order. */
    public Stream<SeriesHeader> headings() {
        return all.stream().filter(Series::isKept).map(Series::heading);
    }

    /**
     * Ends the adding, and walks the series that have points. Threads may share the walk and read at the same time.
     *
     * @param alsoEmpty whether to take in those whose rows are all missing, which still count in an append
     */
    public SeriesIterator walk(boolean alsoEmpty) throws IOException {
        if (batch.size() > 0) {
            runs.add(new SortedRunCursor(MemorySegment.ofArray(batch.sort())));
            batch = new UnsortedPointBuffer();
        }
        return new SeriesIterator(runs.stream().map(SortedRunCursor::rewound).toList(), alsoEmpty);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** One pass over the spool's series. */
    public final class SeriesIterator {
        private final List<SortedRunCursor> cursors;
        private int next;

        private final boolean alsoEmpty;

        private SeriesIterator(List<SortedRunCursor> cursors, boolean alsoEmpty) {
            this.alsoEmpty = alsoEmpty;
            this.cursors = cursors;
        }

        /** The next series, or null after the last. */
        public synchronized @Nullable SeriesSource next() {
            while (next < all.size()) {
                int id = next++;
                Series series = all.get(id);
                List<MemorySegment> pieces = new ArrayList<>();
                cursors.forEach(run -> run.take(id, pieces));
                if (series.isKept() || (alsoEmpty && series.rows > 0)) {
                    SeriesHeader heading = series.heading();
                    return new SeriesSource(
                            heading.name(),
                            heading.labels(),
                            heading.kind(),
                            heading.timed(),
                            series.rows,
                            series.points,
                            () -> new MergingPointCursor(pieces));
                }
            }
            return null;
        }
    }

    private final class Series implements PointAppender {
        private final int id;
        private final Supplier<SeriesHeader> heading;
        private long rows;
        private long points;
        private long lastTime = Long.MIN_VALUE;
        private long earliest = Long.MAX_VALUE;
        private long latest = Long.MIN_VALUE;
        private boolean unsorted;
        private boolean repeats;

        Series(int id, Supplier<SeriesHeader> heading) {
            this.id = id;
            this.heading = heading;
        }

        @Override
        public void add(long time, double value) throws IOException {
            rows++;
            if (!Double.isFinite(value)) {
                return;
            }
            points++;
            unsorted |= time < lastTime;
            repeats |= time == lastTime || time == earliest || time == latest;
            earliest = Math.min(earliest, time);
            latest = Math.max(latest, time);
            lastTime = time;
            batch.add(id, time, value);
            if (batch.size() == capacity) {
                runs.add(new SortedRunCursor(file.append(batch.sort())));
            }
        }

        @Override
        public long rows() {
            return rows;
        }

        SeriesHeader heading() {
            SeriesHeader own = heading.get();
            Map<String, String> both = new HashMap<>(own.labels());
            both.putAll(labels);
            return new SeriesHeader(own.name(), both, own.kind(), own.timed());
        }

        boolean isKept() {
            return points > 0;
        }

        SeriesInfo info() {
            SeriesHeader own = heading();
            return new SeriesInfo(
                    own.name(),
                    points,
                    new Time(own.kind(), earliest),
                    new Time(own.kind(), latest),
                    Names.checkLabels(own.labels()));
        }

        SeriesTotals tally() {
            return points == 0 ? SeriesTotals.NONE : new SeriesTotals(1, points, rows - points, unsorted, repeats);
        }
    }
}
