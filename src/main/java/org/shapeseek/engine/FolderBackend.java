package org.shapeseek.engine;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.Internal;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.index.write.GroupCommitter;
import org.shapeseek.index.write.IndexFolder;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.index.write.SeriesWriter;
import org.shapeseek.index.write.Transaction;
import org.shapeseek.search.IndexView;
import org.shapeseek.search.SearchExecutor;
import org.shapeseek.search.SnapshotView;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.watch.store.DocumentStore;
import org.shapeseek.watch.store.FolderDocuments;

/** An index in a folder on this machine. */
@Internal
public final class FolderBackend implements Backend {
    private final IndexFolder store;
    private final SearchExecutor searcher;
    private final LockOptions lockOptions;
    private final GroupCommitter committer;

    public FolderBackend(IndexFolder store, Kernels kernels, LockOptions lockOptions) {
        this.store = store;
        this.searcher = new SearchExecutor(
                kernels, ForkJoinPool.commonPool(), Runtime.getRuntime().availableProcessors());
        this.lockOptions = lockOptions;
        this.committer = new GroupCommitter(store, lockOptions);
    }

    @Override
    public String location() {
        return store.folder().toString();
    }

    @Override
    public IndexView view(boolean lasting, Cancellation cancellation) throws IOException {
        return new SnapshotView(searcher, store.snapshot(), cancellation);
    }

    @Override
    public <T> T change(Set<String> names, IOFunction<SeriesWriter, T> change) throws IOException {
        return committer.submit(names, change);
    }

    @Override
    public Load load() throws IOException {
        Transaction transaction = store.begin(lockOptions);
        return new Load() {
            @Override
            public SeriesWriter changes() {
                return transaction;
            }

            @Override
            public void commit(ProgressListener progress) throws IOException {
                progress.stage("merging");
                transaction.compact();
                transaction.commit();
            }

            @Override
            public void close() throws IOException {
                transaction.close();
            }
        };
    }

    @Override
    public void create() throws IOException {
        if (!store.exists()) {
            committer.submit(Set.of(), _ -> true);
        }
    }

    @Override
    public int format() throws IOException {
        try (Snapshot snapshot = store.snapshot()) {
            return snapshot.format();
        }
    }

    @Override
    public void verifyFiles() throws IOException {
        try (Snapshot snapshot = store.snapshot()) {
            for (LeafReaderContext segment : snapshot.reader().leaves()) {
                segment.reader().checkIntegrity();
            }
        }
    }

    @Override
    public DocumentStore watchStore() {
        return new FolderDocuments(store.folder());
    }

    @Override
    public long bytes() {
        return Arrays.stream(requireNonNullElse(store.folder().toFile().listFiles(), new File[0]))
                .filter(File::isFile)
                .mapToLong(File::length)
                .sum();
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(committer, store);
    }
}
