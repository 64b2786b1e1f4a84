package org.shapeseek.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.index.write.IndexFolder;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.index.write.Transaction;
import org.shapeseek.json.Requests;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.Strategy;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.testing.Feeds;
import org.shapeseek.testing.Oracle;
import org.shapeseek.testing.TempFolder;

/** A real index on disk, in several segments, with deleted chunks and fresh points, and every way to search it. */
public final class TestIndex implements Closeable {
    static final List<Kernels> KERNELS = List.of(Kernels.fastest(), Kernels.scalar());

    private final TempFolder folder = TempFolder.create();
    private final IndexFolder store;

    public TestIndex(Profile profile, Map<String, double[]> archive) throws IOException {
        store = IndexFolder.open(folder.path(), () -> profile);

        List<String> names = List.copyOf(archive.keySet());
        Function<String, double[]> folded =
                name -> Arrays.copyOf(archive.get(name), Feeds.foldedPoints(archive.get(name), profile.chunkLength()));
        commit(
                names.subList(0, Math.ceilDiv(names.size(), 2)),
                name -> name.equals(names.getFirst()) ? new double[99] : folded.apply(name));
        commit(names.subList(Math.ceilDiv(names.size(), 2), names.size()), folded);
        commit(names.subList(0, 1), folded);
        try (Transaction changes = store.begin(LockOptions.USUAL)) {
            changes.logAppends();
            for (String name : names) {
                double[] all = archive.get(name);
                changes.append(
                        SeriesSource.of(
                                Series.of(name, Arrays.copyOfRange(all, folded.apply(name).length, all.length))),
                        _ -> {});
            }
            changes.commit();
        }
    }

    private void commit(List<String> names, Function<String, double[]> values) throws IOException {
        try (Transaction change = store.begin(LockOptions.USUAL)) {
            for (String name : names) {
                change.replace(SeriesSource.of(Series.of(name, values.apply(name))), _ -> {});
            }
            change.commit();
        }
    }

    public Snapshot snapshot() throws IOException {
        return store.snapshot();
    }

    SearchResult search(JsonNode query, Strategy strategy, Kernels kernels, int maxMatches) throws IOException {
        try (Snapshot snapshot = snapshot()) {
            SearchSpec built = Requests.search(query.<ObjectNode>deepCopy().put("strategy", strategy.toString()));
            ShardResult found = new SearchExecutor(kernels, ForkJoinPool.commonPool(), 3, maxMatches)
                    .view(snapshot)
                    .search(built, Cancellation.NONE);
            return new SearchResult(
                    found.hits(),
                    built.countsMatches() || built.countsAllHits() ? found.total() : null,
                    null,
                    found.plan(),
                    0);
        }
    }

    SearchResult search(JsonNode query, Strategy strategy) throws IOException {
        return search(query, strategy, KERNELS.getFirst(), SearchExecutor.MAX_MATCHES);
    }

    /** Holds every strategy and both kinds of kernels to one answer, also with next to no room for matches. */
    void assertAnswer(Oracle.Answer expected, JsonNode query) throws IOException {
        for (Strategy strategy : Strategy.values()) {
            for (Kernels kernels : KERNELS) {
                SearchResult result =
                        search(query, strategy, kernels, strategy == Strategy.AUTO ? 4 : SearchExecutor.MAX_MATCHES);
                assertEquals(expected, Oracle.Answer.of(result), () -> query + " by " + result.plan());
            }
        }
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(store, folder);
    }
}
