package org.shapeseek.index.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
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

/** A bulk load builds its own postings, so Lucene's checker must find its segments as sound as Lucene's own. */
class BulkSegmentCheckIndexTest {
    @Property(tries = 12, seed = "1")
    void luceneFindsBulkSegmentsSound(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Profile profile = new Profile(
                Profile.load(Queries.pick(random, Profile.NAMES)).grams(),
                Queries.pick(random, List.of(16, 100, 4096)),
                2 + random.nextInt(90));
        Map<String, double[]> archive = Queries.archive(random, Queries.pick(random, List.of(2, 300, 9000)));
        try (TempFolder folder = TempFolder.create();
                Directory directory = FSDirectory.open(folder.path())) {
            int chunks = 0;
            try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(null))) {
                BulkSegmentWriter bulk = new BulkSegmentWriter(writer, profile, Schema.FORMAT, Version.LATEST.major);
                for (Map.Entry<String, double[]> series : archive.entrySet()) {
                    Chunker chunker =
                            new Chunker(profile, SeriesSource.of(Series.of(series.getKey(), series.getValue())));
                    for (Chunk chunk; (chunk = chunker.next()) != null; chunks++) {
                        bulk.add(chunk);
                    }
                    if (random.nextBoolean()) {
                        bulk.flush();
                    }
                }
                bulk.flush();
            }
            ByteArrayOutputStream log = new ByteArrayOutputStream();
            try (CheckIndex checker = new CheckIndex(directory)) {
                checker.setLevel(CheckIndex.Level.MIN_LEVEL_FOR_SLOW_CHECKS);
                checker.setInfoStream(new PrintStream(log, true, StandardCharsets.UTF_8));
                CheckIndex.Status status = checker.checkIndex();
                assertTrue(status.clean, () -> log.toString(StandardCharsets.UTF_8));
                assertEquals(
                        chunks,
                        status.segmentInfos.stream()
                                .mapToInt(segment -> segment.maxDoc)
                                .sum());
            }
        }
    }
}
