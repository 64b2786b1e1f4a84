package org.shapeseek.index.write;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Version;
import org.shapeseek.index.format.Chunk;
import org.shapeseek.index.format.Chunker;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.Schema;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.TempFolder;

class BulkSegmentWriterTest {
    @Property(tries = 25, seed = "1")
    void postingsAreThoseOfLucenesOwnInversion(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Profile profile = new Profile(
                Profile.load(Queries.pick(random, Profile.NAMES)).grams(),
                Queries.pick(random, List.of(16, 100, 16_384)),
                2 + random.nextInt(90));
        Map<String, double[]> archive = Queries.archive(random, Queries.pick(random, List.of(2, 300, 17_000)));
        long batchPoints = Queries.pick(random, List.of(20_000, 1 << 20));
        assertEquals(postings(profile, archive, false, batchPoints), postings(profile, archive, true, batchPoints));
    }

    private static List<String> postings(
            Profile profile, Map<String, double[]> archive, boolean inBulk, long batchPoints) throws IOException {
        try (TempFolder folder = TempFolder.create();
                Directory directory = FSDirectory.open(folder.path());
                IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(null))) {
            BulkSegmentWriter bulk =
                    new BulkSegmentWriter(writer, profile, Schema.FORMAT, Version.LATEST.major, batchPoints);
            for (Map.Entry<String, double[]> series : archive.entrySet()) {
                Chunker chunker = new Chunker(profile, SeriesSource.of(Series.of(series.getKey(), series.getValue())));
                for (Chunk chunk; (chunk = chunker.next()) != null; ) {
                    if (inBulk) {
                        bulk.add(chunk);
                    } else {
                        writer.addDocument(chunk.fields(profile, Schema.FORMAT, true));
                    }
                }
            }
            bulk.flush();
            assertEquals(
                    List.of(),
                    Stream.of(directory.listAll())
                            .filter(name -> name.startsWith("_bulk"))
                            .toList());
            try (DirectoryReader reader = DirectoryReader.open(writer)) {
                return list(MultiTerms.getTerms(reader, Schema.GRAMS));
            }
        }
    }

    private static List<String> list(Terms grams) throws IOException {
        List<String> all = new ArrayList<>();
        for (TermsEnum terms = grams == null ? TermsEnum.EMPTY : grams.iterator(); terms.next() != null; ) {
            PostingsEnum postings = terms.postings(null, PostingsEnum.POSITIONS);
            while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                for (int left = postings.freq(); left > 0; left--) {
                    all.add(terms.term() + " " + postings.docID() + " " + postings.nextPosition());
                }
            }
        }
        return all;
    }
}
