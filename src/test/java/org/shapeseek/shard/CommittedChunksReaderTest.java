package org.shapeseek.shard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.series.Series;

class CommittedChunksReaderTest {
    /** Each visible chunk, as its generation and number. */
    private static List<String> shown(IndexReader shard) throws IOException {
        List<String> shown = new ArrayList<>();
        IndexReader visible = CommittedChunksReader.chunks(shard);
        for (LeafReaderContext context : visible.leaves()) {
            LeafReader segment = context.reader();
            NumericDocValues generations = DocValues.getNumeric(segment, ClusterDocuments.GENERATION);
            NumericDocValues numbers = DocValues.getNumeric(segment, ClusterDocuments.NUMBER);
            for (int doc = 0; doc < segment.maxDoc(); doc++) {
                if (segment.getLiveDocs().get(doc)) {
                    shown.add(
                            generations.advanceExact(doc) && numbers.advanceExact(doc)
                                    ? generations.longValue() + "." + numbers.longValue()
                                    : "not a chunk");
                }
            }
        }
        assertEquals(shown.size(), visible.numDocs());
        return shown.stream().sorted().toList();
    }

    /** Readers are asked in any order, as points in time are. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void everyReaderShowsTheChunksThatItsManifestsName(int seed) throws IOException {
        Random random = new Random(seed);
        Map<DirectoryReader, List<String>> expected = new HashMap<>();
        List<DirectoryReader> readers = new ArrayList<>();
        try (TestShard shard = new TestShard()) {
            Map<String, SeriesManifest> staged = new HashMap<>();
            Map<String, SeriesManifest> published = new HashMap<>();
            TreeSet<String> deleted = new TreeSet<>();
            for (long step = 1; step <= 80; step++) {
                String name = "s" + random.nextInt(4);
                SeriesManifest next = staged.get(name);
                int action = random.nextInt(10);
                if (next == null || action < 3) {
                    staged.put(name, shard.stage(Series.of(name, new double[1 + random.nextInt(60)]), step));
                } else if (action < 7) {
                    shard.publish(next);
                    published.put(name, next);
                } else if (action == 7) {
                    shard.delete(name);
                    published.remove(name);
                } else if (action == 8) {
                    shard.delete(name + "." + next.generation() + ".0");
                    deleted.add(next.generation() + ".0");
                } else {
                    shard.writer.forceMerge(2);
                }
                if (random.nextBoolean()) {
                    TreeSet<String> chunks = new TreeSet<>();
                    for (SeriesManifest manifest : published.values()) {
                        for (int chunk = 0; chunk < manifest.chunks(); chunk++) {
                            chunks.add(manifest.generation() + "." + chunk);
                        }
                    }
                    chunks.removeAll(deleted);
                    readers.add(shard.reader());
                    expected.put(readers.getLast(), List.copyOf(chunks));
                    DirectoryReader asked =
                            random.nextBoolean() ? readers.getLast() : readers.get(random.nextInt(readers.size()));
                    assertEquals(expected.get(asked), shown(asked));
                }
            }
            for (DirectoryReader reader : readers) {
                assertEquals(expected.get(reader), shown(reader));
            }
        } finally {
            IOUtils.close(readers);
        }
    }

    @Test
    void aRefreshLeavesAloneTheSegmentsWhoseSeriesHaveNotChanged() throws IOException {
        try (TestShard shard = new TestShard()) {
            shard.writer.getConfig().setMergePolicy(NoMergePolicy.INSTANCE);
            shard.publish(shard.stage(Series.of("old", 1, 2, 3), 1));
            try (DirectoryReader before = shard.reader()) {
                LeafReader first =
                        CommittedChunksReader.chunks(before).leaves().getFirst().reader();
                shard.publish(shard.stage(Series.of("new", 1, 2, 3), 2));
                try (DirectoryReader after = shard.reader()) {
                    LeafReader unread =
                            new FilterLeafReader(after.leaves().getFirst().reader()) {
                                @Override
                                public NumericDocValues getNumericDocValues(String field) {
                                    throw new AssertionError("the old segment's " + field + " was read again");
                                }

                                @Override
                                public CacheHelper getCoreCacheHelper() {
                                    return in.getCoreCacheHelper();
                                }

                                @Override
                                public CacheHelper getReaderCacheHelper() {
                                    return null;
                                }
                            };
                    IndexReader visible = CommittedChunksReader.chunks(new MultiReader(
                            new IndexReader[] {unread, after.leaves().getLast().reader()}, false));
                    assertEquals(2, visible.numDocs());
                    assertSame(
                            first.getLiveDocs(),
                            visible.leaves().getFirst().reader().getLiveDocs());
                }
            }
        }
    }
}
