package org.shapeseek.engine;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.index.Changes;
import org.shapeseek.index.Committer;
import org.shapeseek.index.Progress;
import org.shapeseek.index.Snapshot;
import org.shapeseek.index.Store;
import org.shapeseek.index.Transaction;
import org.shapeseek.index.Waiting;
import org.shapeseek.search.Searcher;
import org.shapeseek.search.View;
import org.shapeseek.series.Internal;
import org.shapeseek.sweep.Kernels;

/** An index in a folder on this machine. */
@Internal
public final class FolderBackend implements Backend {
    private final Store store;
    private final Searcher searcher;
    private final Waiting waiting;
    private final Committer committer;

    public FolderBackend(Store store, Kernels kernels, Waiting waiting) {
        this.store = store;
        this.searcher = new Searcher(
                kernels, ForkJoinPool.commonPool(), Runtime.getRuntime().availableProcessors());
        this.waiting = waiting;
        this.committer = new Committer(store, waiting);
    }

    @Override
    public String location() {
        return store.folder().toString();
    }

    @Override
    public View view(boolean lasting) throws IOException {
        return searcher.view(store.snapshot());
    }

    @Override
    public <T> T change(Set<String> names, IOFunction<Changes, T> change) throws IOException {
        return committer.submit(names, change);
    }

    @Override
    public Load load() throws IOException {
        Transaction transaction = store.begin(waiting);
        return new Load() {
            @Override
            public Changes changes() {
                return transaction;
            }

            @Override
            public void commit(Progress progress) throws IOException {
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
    public long bytes() {
        return Arrays.stream(requireNonNullElse(store.folder().toFile().listFiles(), new File[0]))
                .mapToLong(File::length)
                .sum();
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(committer, store);
    }
}
