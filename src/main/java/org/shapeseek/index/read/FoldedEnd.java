package org.shapeseek.index.read;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.SeriesSummary;

/**
 * Remembers what has been looked up about the chunks of a series with fresh points. That holds until the series is folded,
 * over any number of appends and commits. Threads that race look up the same.
 */
final class FoldedEnd {
    /** Only so many values are remembered, since an index may have very many series with fresh points. */
    private static final int MAX_VALUES = 64;

    /** A document, by the key of its segment's core. */
    record Place(Object segment, int doc) {}

    final String name;
    final long points;

    private volatile @Nullable SeriesSummary summary;
    private volatile double[] lastValues = {};
    private volatile List<Place> places = List.of();

    FoldedEnd(String name, long points) {
        this.name = name;
        this.points = points;
    }

    SeriesSummary summary(Snapshot snapshot) throws IOException {
        SeriesSummary known = summary;
        if (known == null) {
            known = snapshot.foldedSummary(name);
            if (known == null) {
                throw DamageReport.of(name);
            }
            summary = known;
        }
        return known;
    }

    /** At least so many of the last values. */
    double[] lastValues(Snapshot snapshot, int count) throws IOException {
        double[] values = lastValues;
        if (values.length < count) {
            values = new double[count];
            new ChunkLookup(snapshot).read(name, points - count, points).fill(new long[count], values, 0, count);
            if (count <= MAX_VALUES) {
                lastValues = values;
            }
        }
        return values;
    }

    /** The chunks that have room for more points. The keys are those of the snapshot's segments. */
    List<Place> openChunks(Snapshot snapshot, Set<Object> segments) throws IOException {
        List<Place> known = places;
        boolean moved = known.isEmpty();
        for (Place place : known) {
            moved |= !segments.contains(place.segment);
        }
        if (moved) {
            List<Place> found = new ArrayList<>();
            Profile profile = snapshot.profile();
            for (LeafReaderContext segment : snapshot.reader().leaves()) {
                SeriesDocs.in(segment.reader(), name, profile.firstOpenChunk(points), profile.chunkLength())
                        .forEach(doc -> found.add(new Place(keyOf(segment), doc)));
            }
            known = found;
            places = found;
        }
        return known;
    }

    static Object keyOf(LeafReaderContext segment) {
        return requireNonNull(segment.reader().getCoreCacheHelper()).getKey();
    }
}
