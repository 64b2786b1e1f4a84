package org.shapeseek.index.read;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.LogPosition;
import org.shapeseek.index.log.LogReader;
import org.shapeseek.index.log.LogRecord;
import org.shapeseek.index.log.LoggedAppend;
import org.shapeseek.text.Text;

/** The points that a log holds up to some record, by series. It never changes. */
public final class FreshPoints {
    public static final FreshPoints NONE = new FreshPoints(Map.of(), "", LogReader.Mark.START, null);

    private record ByDocument(IndexReader reader, List<Int2ObjectMap<FreshSeries>> segments) {}

    private final Map<String, FreshSeries> series;
    private final String file;
    private final LogReader.Mark end;
    private final @Nullable String damage;
    private final long points;
    private volatile @Nullable ByDocument byDocument;

    private FreshPoints(Map<String, FreshSeries> series, String file, LogReader.Mark end, @Nullable String damage) {
        this.series = series;
        this.file = file;
        this.end = end;
        this.damage = damage;
        this.points = series.values().stream().mapToLong(FreshSeries::count).sum();
    }

    /**
     * The points in a commit's log, as far as it is sound. If that is the log that these came from, only its new records
     * are read, and with none this is returned. One thread at a time may call it.
     */
    public FreshPoints update(Path folder, @Nullable LogPosition log) throws IOException {
        if (log == null) {
            return NONE;
        }
        boolean continues = log.file().equals(file);
        LogReader.Records read = LogReader.read(folder, log, continues ? end : LogReader.Mark.START);
        if (continues && read.end().equals(end) && read.damage() == null) {
            return this;
        }
        Map<String, FreshSeries> all = new HashMap<>(read.fromStart() ? Map.of() : series);
        for (LogRecord record : read.records()) {
            record.rewritten().forEach(all::remove);
            for (LoggedAppend append : record.appends()) {
                FreshSeries before = all.computeIfAbsent(append.series, name -> new FreshSeries(name, append.offset));
                if (before.foldedPoints() + before.count() != append.offset) {
                    return new FreshPoints(
                            all, log.file(), read.end(), "it lacks points of " + Text.quote(append.series));
                }
                all.put(append.series, before.plus(append));
            }
        }
        return new FreshPoints(all, log.file(), read.end(), read.damage());
    }

    /** What is wrong with the log after these points, if anything is. */
    public Optional<String> damage() {
        return Optional.ofNullable(damage);
    }

    /** Where the sound records end. */
    public long logLength() {
        return end.position();
    }

    public @Nullable FreshSeries get(String name) {
        return series.get(name);
    }

    public Collection<FreshSeries> series() {
        return Collections.unmodifiableCollection(series.values());
    }

    public boolean isEmpty() {
        return series.isEmpty();
    }

    public long points() {
        return points;
    }

    /** How many windows of this length end in a fresh point. */
    long windows(int length) {
        long windows = 0;
        for (FreshSeries fresh : series.values()) {
            windows += Math.clamp(fresh.foldedPoints() + fresh.count() - length + 1, 0, fresh.count());
        }
        return windows;
    }

    /** See {@link Snapshot#grownChunks}. */
    Int2ObjectMap<FreshSeries> in(Snapshot snapshot, LeafReaderContext segment) throws IOException {
        if (points == 0) {
            return Int2ObjectMaps.emptyMap();
        }
        ByDocument known = byDocument;
        if (known == null || !known.reader.equals(snapshot.reader())) {
            known = locate(snapshot);
            byDocument = known;
        }
        return known.segments.get(segment.ord);
    }

    private ByDocument locate(Snapshot snapshot) throws IOException {
        Map<Object, Int2ObjectMap<FreshSeries>> segments = new LinkedHashMap<>();
        for (LeafReaderContext segment : snapshot.reader().leaves()) {
            segments.put(FoldedEnd.keyOf(segment), new Int2ObjectOpenHashMap<>());
        }
        for (FreshSeries fresh : series.values()) {
            if (fresh.count() > 0) {
                for (FoldedEnd.Place place : fresh.folded().openChunks(snapshot, segments.keySet())) {
                    requireNonNull(segments.get(place.segment())).put(place.doc(), fresh);
                }
            }
        }
        return new ByDocument(snapshot.reader(), List.copyOf(segments.values()));
    }
}
