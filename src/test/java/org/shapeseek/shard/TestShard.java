package org.shapeseek.shard;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.gram.GramEncoder;
import org.shapeseek.gram.GramEncoding;
import org.shapeseek.index.format.Chunk;
import org.shapeseek.index.format.Chunker;
import org.shapeseek.index.format.Profile;
import org.shapeseek.search.SearchExecutor;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.sweep.Kernels;

/** A Lucene index that takes documents and answers calls as the plugin does. */
public final class TestShard implements Closeable {
    static final Profile SMALL = new Profile(new GramEncoder(GramEncoding.NO, 3), 16, 8);

    private static final SearchExecutor SEARCHER = new SearchExecutor(Kernels.fastest(), Runnable::run, 1);

    final IndexWriter writer = new IndexWriter(
            new ByteBuffersDirectory(), new IndexWriterConfig().setMergeScheduler(new SerialMergeScheduler()));

    public TestShard() throws IOException {}

    public void put(String id, String document) throws IOException {
        List<IndexableField> fields = new ArrayList<>(ClusterDocuments.fields(document));
        fields.add(new StringField("_id", id, Field.Store.NO));
        writer.updateDocument(new Term("_id", id), fields);
    }

    public void delete(String id) throws IOException {
        writer.deleteDocuments(new Term("_id", id));
    }

    /** Writes a series' chunks, with ids such as {@code name.generation.0}, and returns the manifest that would show them. */
    SeriesManifest stage(Series series, long generation) throws IOException {
        Chunker chunker = new Chunker(SMALL, SeriesSource.of(series));
        for (Chunk chunk; (chunk = chunker.next()) != null; ) {
            put(
                    series.name() + "." + generation + "." + chunk.number(SMALL),
                    ClusterDocuments.of(chunk, generation, SMALL));
        }
        return SeriesManifest.after(null, 0, generation, chunker.summary(), SMALL);
    }

    void publish(SeriesManifest manifest) throws IOException {
        put(manifest.summary().info().name(), ClusterDocuments.of(manifest));
    }

    public DirectoryReader reader() throws IOException {
        return DirectoryReader.open(writer);
    }

    public static byte[] reply(byte[] call, IndexReader shard, LongConsumer reserve) throws IOException {
        return Call.reply(call, shard, SEARCHER, Cancellation.NONE, reserve);
    }

    @Override
    public void close() throws IOException {
        writer.rollback();
    }
}
