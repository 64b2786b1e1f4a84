package org.shapeseek.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Test;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.write.IndexFolder;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.index.write.Transaction;
import org.shapeseek.query.Outcome;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.series.Series;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Written;
import org.shapeseek.testing.Eventually;
import org.shapeseek.testing.Shape;

class FolderTest extends EngineContract {
    @Override
    protected Engine open(Path profile) throws IOException {
        return Engine.openOrCreate(Files.createTempDirectory(folder, "index"), profile.toString());
    }

    @Override
    protected int rounds() {
        return 30;
    }

    @Test
    void theBaselineIsTheSameWhateverTheLayout() throws IOException {
        Set<Outcome> outcomes = new HashSet<>();
        for (List<String> names : List.of(List.of("a", "b"), List.of("b", "a"))) {
            try (Engine index = open(Files.writeString(
                    folder.resolve("p"), "chunkLength=" + (names.getFirst().equals("a") ? 50 : 999)))) {
                names.forEach(name -> index.add(Series.of(name, Shape.CENTS.make(new Random(name.hashCode()), 9000))));
                outcomes.add(index.search(
                                Query.builder().pattern(1, 2, 3).horizon(700).build())
                        .outcome());
            }
        }
        assertEquals(
                List.of(10_000),
                outcomes.stream().map(outcome -> outcome.baseline().count()).toList());
    }

    @Test
    void aWriterThatWaitsSaysForWhomAndTheOtherSeesItsWork() throws Exception {
        CompletableFuture<String> told = new CompletableFuture<>();
        try (Engine watcher = Engine.openOrCreate(folder);
                IndexFolder store = IndexFolder.open(folder, Profile::standard);
                Engine patient = new OpenOptions(
                                true, null, true, new LockOptions("a test", Duration.ofMinutes(1), told::complete))
                        .open(folder);
                Engine hasty = new OpenOptions(true, null, true, new LockOptions("a test", Duration.ZERO, _ -> {}))
                        .open(folder)) {
            CompletableFuture<Written> written;
            try (Transaction _ = store.begin(new LockOptions("the nightly job", Duration.ZERO, _ -> {}))) {
                assertTrue(assertThrows(ShapeseekException.class, () -> hasty.add(Series.of("b", 1)))
                        .getMessage()
                        .startsWith("the nightly job (process"));
                written = CompletableFuture.supplyAsync(() -> patient.add(Series.of("a", 1, 2)));
                assertTrue(told.get().startsWith("the nightly job"));
            }
            assertEquals(2, written.get().added());
            Eventually.holds(() -> watcher.series("*", null, 0).total() == 1);
        }
    }

    @Test
    void aBusyWriterStepsAsideForAnother() throws Exception {
        try (Engine busy = Engine.openOrCreate(folder);
                Engine other = Engine.openOrCreate(folder)) {
            busy.append(Series.of("a", 1));
            CompletableFuture<Written> written = CompletableFuture.supplyAsync(() -> other.add(Series.of("b", 1)));
            while (!written.isDone()) {
                busy.append(Series.of("a", 1));
            }
            assertTrue(written.get().created());
        }
    }

    @Test
    void windowsThatAllTieAreEachSearchedAroundOnce() {
        try (Engine index = Engine.openOrCreate(folder.resolve("flat"))) {
            index.add(Series.of("flat", new double[200]));
            LongAdder steps = new LongAdder();
            SearchResult result = index.search(
                    Query.builder().shape("spike").lengths(24).minSimilarity(-1).build(), steps::increment);
            assertEquals(200 / 21, result.hits().size());
            assertTrue(steps.sum() < 100 * result.plan().windows(), steps + " steps");
        }
    }
}
