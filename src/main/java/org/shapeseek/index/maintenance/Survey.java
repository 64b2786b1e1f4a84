package org.shapeseek.index.maintenance;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.ChunkChecksum;
import org.shapeseek.index.format.LogPosition;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.Schema;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.DamageReport;
import org.shapeseek.index.read.FreshPoints;
import org.shapeseek.index.read.FreshSeries;
import org.shapeseek.index.read.LatestCommitReader;
import org.shapeseek.series.Names;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesSource;

/**
 * Which series of a damaged index are whole. It verifies every live chunk of every segment that can be opened in part, and
 * relies on no term, so it works where the index cannot be opened.
 */
final class Survey implements Closeable {
    private record Place(
            PartialSegment segment,
            int doc,
            long start,
            @Nullable SeriesSummary summary) {}

    final Profile profile;

    /** The series whose chunks are all there and undamaged. */
    final Map<String, SeriesSummary> whole = new TreeMap<>(Names.ORDER);

    /** The others that can be named, with what is wrong. */
    final Map<String, String> lost = new TreeMap<>(Names.ORDER);

    /** The segments that may hold further series, whose names cannot be read. */
    final Set<String> unnamed = new TreeSet<>();

    /** What is wrong with the log, if anything is. Any series may then lack its latest points. */
    final @Nullable String logDamage;

    private final FreshPoints fresh;
    private final List<PartialSegment> segments = new ArrayList<>();
    private final Map<String, List<Place>> chunks = new HashMap<>();

    Survey(Directory directory, CommitFile commit) throws IOException {
        profile = commit.data().profile();
        LogPosition log = commit.data().log();
        fresh = FreshPoints.NONE.update(LatestCommitReader.folderOf(directory), log);
        logDamage = fresh.damage()
                .map(what -> requireNonNull(log).file() + ": " + what)
                .orElse(null);
        try {
            for (CommitFile.Segment listed : commit.segments()) {
                PartialSegment segment = DamageReport.<@Nullable PartialSegment>orElse(
                        () -> new PartialSegment(directory, listed), null);
                if (segment == null) {
                    unnamed.add(listed.name());
                } else {
                    segments.add(segment);
                    survey(segment, listed.name());
                }
            }
            chunks.forEach(this::assemble);
        } catch (IOException | RuntimeException e) {
            IOUtils.closeWhileHandlingException(segments);
            throw e;
        }
    }

    private void survey(PartialSegment segment, String segmentName) throws IOException {
        Bits live = segment.getLiveDocs();
        ChunkChecksum checksum = new ChunkChecksum(segment);
        Int2ObjectMap<String> byTerm = null;
        for (int i = 0; i < segment.maxDoc(); i++) {
            int doc = i;
            if (live != null && !live.get(doc)) {
                continue;
            }
            String byValue = DamageReport.<@Nullable String>orElse(() -> name(segment, doc), null);
            if (!take(segment, checksum, doc, byValue)) {
                byTerm = byTerm == null ? namesByTerm(segment) : byTerm;
                String name = byTerm.containsKey(doc) ? byTerm.get(doc) : byValue;
                if (name == null) {
                    unnamed.add(segmentName);
                } else if (!take(segment, checksum, doc, name)) {
                    lost.putIfAbsent(
                            name,
                            segment.isReadable()
                                    ? "a chunk in segment " + segmentName + " fails its checksum"
                                    : "segment " + segmentName + " cannot be read");
                }
            }
        }
    }

    private static @Nullable String name(LeafReader segment, int doc) throws IOException {
        SortedDocValues names = DocValues.getSorted(segment, Schema.SERIES);
        return names.advanceExact(doc) ? names.lookupOrd(names.ordValue()).utf8ToString() : null;
    }

    private static Int2ObjectMap<String> namesByTerm(LeafReader segment) throws IOException {
        Int2ObjectMap<String> names = new Int2ObjectOpenHashMap<>();
        return DamageReport.orElse(
                () -> {
                    TermsEnum terms = Terms.getTerms(segment, Schema.SERIES).iterator();
                    for (BytesRef term; (term = terms.next()) != null; ) {
                        String name = term.utf8ToString();
                        PostingsEnum docs = terms.postings(null, PostingsEnum.NONE);
                        while (docs.nextDoc() < segment.maxDoc()) {
                            names.put(docs.docID(), name);
                        }
                    }
                    return names;
                },
                names);
    }

    /** Notes a chunk, if it is an undamaged one of the series of this name. */
    private boolean take(PartialSegment segment, ChunkChecksum checksum, int doc, @Nullable String name)
            throws IOException {
        if (name == null || !segment.isReadable() || !checksum.isIntact(doc, new BytesRef(name))) {
            return false;
        }
        NumericDocValues starts = DocValues.getNumeric(segment, Schema.START);
        BinaryDocValues summaries = DocValues.getBinary(segment, Schema.SUMMARY);
        SeriesSummary summary = summaries.advanceExact(doc) ? SeriesSummary.read(name, summaries.binaryValue()) : null;
        chunks.computeIfAbsent(name, _ -> new ArrayList<>())
                .add(new Place(segment, doc, starts.advanceExact(doc) ? starts.longValue() : -1, summary));
        return true;
    }

    private void assemble(String name, List<Place> places) {
        places.sort(Comparator.comparingLong(Place::start));
        SeriesSummary summary = places.getLast().summary();
        if (summary != null
                && IntStream.range(0, places.size())
                        .allMatch(i -> places.get(i).start() == (long) i * profile.chunkLength())) {
            FreshSeries grown = fresh.get(name);
            whole.put(name, grown == null ? summary : grown.extend(summary));
            lost.remove(name); // What could not be read was an earlier version of it.
        } else {
            lost.putIfAbsent(name, "some of its chunks are missing");
        }
    }

    /** A series that is {@link #whole}, to be read while this is open. */
    SeriesSource source(SeriesSummary summary) {
        List<Place> places = Objects.requireNonNull(chunks.get(summary.info().name()));
        FreshSeries grown = fresh.get(summary.info().name());
        return summary.source(() -> grown == null ? read(places) : grown.after(read(places)));
    }

    private PointReader read(List<Place> places) {
        return new PointReader() {
            private final Iterator<Place> rest = places.iterator();
            private PointReader current = PointReader.of(new long[0], new double[0], 0);

            @Override
            public int read(long[] times, double[] values, int offset, int max) throws IOException {
                int count = current.read(times, values, offset, max);
                if (count > 0 || max == 0 || !rest.hasNext()) {
                    return count;
                }
                Place place = rest.next();
                ChunkReader chunk = new ChunkReader(place.segment(), profile).moveTo(place.doc());
                int own = chunk.windows(1);
                current = PointReader.of(chunk.times(0, own), chunk.values(0, own), own);
                return current.read(times, values, offset, max);
            }
        };
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(segments);
    }
}
