package org.shapeseek.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.index.Profile;
import org.shapeseek.index.Snapshot;
import org.shapeseek.index.Store;
import org.shapeseek.index.Transaction;
import org.shapeseek.index.Waiting;
import org.shapeseek.json.Requests;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.Strategy;
import org.shapeseek.query.Watch;
import org.shapeseek.series.Series;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.testing.Oracle;
import org.shapeseek.testing.TempFolder;

/** A real index on disk, in several segments and with deleted chunks, and every way to search it. */
final class TestIndex implements Closeable {
    static final List<Kernels> KERNELS = List.of(Kernels.fastest(), Kernels.scalar());

    private final TempFolder folder = TempFolder.create();
    private final Store store;

    TestIndex(Profile profile, Map<String, double[]> archive) throws IOException {
        store = Store.open(folder.path(), () -> profile);
        List<String> names = List.copyOf(archive.keySet());
        commit(
                names.subList(0, Math.ceilDiv(names.size(), 2)),
                name -> name.equals(names.getFirst()) ? new double[99] : archive.get(name));
        commit(names.subList(Math.ceilDiv(names.size(), 2), names.size()), archive::get);
        commit(names.subList(0, 1), archive::get);
    }

    private void commit(List<String> names, Function<String, double[]> values) throws IOException {
        try (Transaction change = store.begin(Waiting.USUAL)) {
            for (String name : names) {
                change.replace(Series.of(name, values.apply(name)).source(), _ -> {});
            }
            change.commit();
        }
    }

    Snapshot snapshot() throws IOException {
        return store.snapshot();
    }

    SearchResult search(JsonNode query, Strategy strategy, Kernels kernels, int maxMatches) throws IOException {
        try (Snapshot snapshot = snapshot()) {
            Query built = Requests.query(query).strategy(strategy).build();
            Findings found = new Searcher(kernels, ForkJoinPool.commonPool(), 3, maxMatches)
                    .view(snapshot)
                    .search(built, Watch.NONE);
            return new SearchResult(
                    found.hits(), built.mode() == Mode.NEAREST ? null : found.total(), null, found.plan(), 0);
        }
    }

    SearchResult search(JsonNode query, Strategy strategy) throws IOException {
        return search(query, strategy, KERNELS.getFirst(), Searcher.MAX_MATCHES);
    }

    /** Holds every strategy and both kinds of kernels to one answer, also with next to no room for matches. */
    void assertAnswer(Oracle.Answer expected, JsonNode query) throws IOException {
        for (Strategy strategy : Strategy.values()) {
            for (Kernels kernels : KERNELS) {
                SearchResult result =
                        search(query, strategy, kernels, strategy == Strategy.AUTO ? 4 : Searcher.MAX_MATCHES);
                assertEquals(expected, Oracle.Answer.of(result), () -> query + " by " + result.plan());
            }
        }
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(store, folder);
    }
}
