package org.shapeseek.engine;

import java.io.Closeable;
import java.io.IOException;
import java.util.Set;
import org.apache.lucene.util.IOFunction;
import org.shapeseek.Internal;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.CommitData;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.index.write.SeriesWriter;
import org.shapeseek.search.IndexView;
import org.shapeseek.watch.store.DocumentStore;

/** Where series are kept: in a folder, or on a cluster. {@link Engine} is the same over either. */
@Internal
public interface Backend extends Closeable {
    /** Many changes that stand or fall together, as far as the back end can promise that. */
    interface Load extends Closeable {
        SeriesWriter changes();

        void commit(ProgressListener progress) throws IOException;
    }

    /** The place, for messages. */
    String location();

    /**
     * The index as it is now.
     *
     * @param lasting whether several questions will be asked that must all see the same state
     * @param cancellation stops the reads that take no cancellation of their own
     */
    IndexView view(boolean lasting, Cancellation cancellation) throws IOException;

    /** Makes a small change to the series of these names, and returns when it is durable and searchable. */
    <T> T change(Set<String> names, IOFunction<SeriesWriter, T> change) throws IOException;

    Load load() throws IOException;

    /** Creates the index now, if it does not exist yet. */
    void create() throws IOException;

    /** The format of the stored chunks, by default that of a cluster. */
    default int format() throws IOException {
        return CommitData.CLUSTER.current();
    }

    /** Verifies the checksums of all files, where that is possible, and throws if one is wrong. It may take long. */
    default void verifyFiles() throws IOException {}

    /** Where its watches and their alerts are kept. */
    DocumentStore watchStore();

    /** How much room the index takes. */
    long bytes() throws IOException;
}
