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
import org.shapeseek.series.SeriesSource;

/** Holds one file's series: in memory while they are few, and beyond that as sorted runs in a temporary file. */
public final class Spool implements SeriesSink, Closeable {
    private final int capacity;
    private final Map<String, String> labels;
    private final List<Series> all = new ArrayList<>();
    private final List<Run> runs = new ArrayList<>();
    private final RunFile file = new RunFile();
    private Batch batch = new Batch();

    /** A spool that keeps at most this many points on the heap, and gives these labels to all its series. */
    public Spool(int capacity, Map<String, String> labels) {
        this.labels = labels;
        this.capacity = capacity;
    }

    @Override
    public Track open(Supplier<Heading> heading) {
        Series series = new Series(all.size(), heading);
        all.add(series);
        return series;
    }

    /** A mark between the series opened so far and those to come. */
    public int mark() {
        return all.size();
    }

    /** Forgets the series opened since a {@link #mark}, so that a reader can start over with a better guess. */
    public void discardFrom(int mark) {
        all.subList(mark, all.size()).forEach(series -> series.discarded = true);
    }

    /** Counts what was added since a {@link #mark}. */
    public Tally tally(int mark) {
        Tally tally = Tally.NONE;
        for (Series series : all.subList(mark, all.size())) {
            tally = series.discarded ? tally : tally.plus(series.tally());
        }
        return tally;
    }

    /** The headings of the series that have points, in order. */
    public Stream<Heading> headings() {
        return all.stream().filter(Series::isKept).map(Series::heading);
    }

    /** Ends the adding, and walks the series that have points. Threads may share the walk and read at the same time. */
    public Walk walk() throws IOException {
        if (batch.size() > 0) {
            runs.add(new Run(MemorySegment.ofArray(batch.sort())));
            batch = new Batch();
        }
        return new Walk(runs.stream().map(Run::rewound).toList());
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** One pass over the spool's series. */
    public final class Walk {
        private final List<Run> cursors;
        private int next;

        private Walk(List<Run> cursors) {
            this.cursors = cursors;
        }

        /** The next series, or null after the last. */
        public synchronized @Nullable SeriesSource next() {
            while (next < all.size()) {
                Series series = all.get(next++);
                List<MemorySegment> pieces = new ArrayList<>();
                cursors.forEach(run -> run.take(series.id, pieces));
                if (series.isKept()) {
                    Heading heading = series.heading();
                    return new SeriesSource(
                            heading.name(),
                            heading.labels(),
                            heading.kind(),
                            heading.timed(),
                            series.rows,
                            series.points,
                            () -> new Merge(pieces));
                }
            }
            return null;
        }
    }

    private final class Series implements Track {
        private final int id;
        private final Supplier<Heading> heading;
        private long rows;
        private long points;
        private long lastTime = Long.MIN_VALUE;
        private boolean unsorted;
        private boolean repeats;
        private boolean discarded;

        Series(int id, Supplier<Heading> heading) {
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
            repeats |= time == lastTime;
            lastTime = time;
            batch.add(id, time, value);
            if (batch.size() == capacity) {
                runs.add(new Run(file.append(batch.sort())));
            }
        }

        @Override
        public long rows() {
            return rows;
        }

        Heading heading() {
            Heading own = heading.get();
            Map<String, String> both = new HashMap<>(own.labels());
            both.putAll(labels);
            return new Heading(own.name(), both, own.kind(), own.timed());
        }

        boolean isKept() {
            return points > 0 && !discarded;
        }

        Tally tally() {
            return points == 0 ? Tally.NONE : new Tally(1, points, rows - points, unsorted, repeats);
        }
    }
}
