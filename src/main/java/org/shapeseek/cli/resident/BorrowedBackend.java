package org.shapeseek.cli.resident;

import java.io.IOException;
import java.util.Set;
import org.apache.lucene.util.IOFunction;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.engine.Backend;
import org.shapeseek.index.write.SeriesWriter;
import org.shapeseek.search.IndexView;
import org.shapeseek.watch.store.DocumentStore;

/**
 * One command's use of an index that stays open. It only reads, so it takes no lock and folds no log.
 *
 * @param caller stops the reads for which the command gives no cancellation
 */
record BorrowedBackend(Backend shared, String location, Cancellation caller, Runnable release) implements Backend {
    @Override
    public IndexView view(boolean lasting, Cancellation cancellation) throws IOException {
        return shared.view(lasting, cancellation.equals(Cancellation.NONE) ? caller : cancellation);
    }

    @Override
    public <T> T change(Set<String> names, IOFunction<SeriesWriter, T> change) {
        throw readOnly();
    }

    @Override
    public Load load() {
        throw readOnly();
    }

    @Override
    public void create() {
        throw readOnly();
    }

    private static UnsupportedOperationException readOnly() {
        return new UnsupportedOperationException("a resident process changes no index");
    }

    @Override
    public int format() throws IOException {
        return shared.format();
    }

    @Override
    public void verifyFiles() throws IOException {
        shared.verifyFiles();
    }

    @Override
    public DocumentStore watchStore() {
        return shared.watchStore();
    }

    @Override
    public long bytes() throws IOException {
        return shared.bytes();
    }

    @Override
    public void close() {
        release.run();
    }
}
