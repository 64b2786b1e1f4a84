package org.shapeseek.index.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Engine;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;

/** An open index follows what others do to its folder. */
class IndexFolderTest {
    @TempDir
    Path root;

    private void store(String folder, Series series) {
        try (Engine index = Engine.openOrCreate(root.resolve(folder))) {
            index.add(series);
        }
    }

    private List<Double> stored(String folder) {
        try (Engine index = Engine.open(root.resolve(folder))) {
            return index.points("a", 0, 99).values();
        }
    }

    private Path pointLinkAt(String folder) throws IOException {
        Path next = Files.createSymbolicLink(root.resolve("next"), Path.of(folder));
        return Files.move(next, root.resolve("current"), StandardCopyOption.ATOMIC_MOVE);
    }

    @Test
    void everyReaderAfterAPauseSeesWhatAnotherWriterAdded() throws Exception {
        store("blue", Series.of("a", 1));
        try (IndexFolder slow = IndexFolder.open(
                        root.resolve("blue"), Profile::standard, path -> new FilterDirectory(FSDirectory.open(path)) {
                            @Override
                            public String[] listAll() throws IOException {
                                LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
                                return super.listAll();
                            }
                        });
                ExecutorService threads = Executors.newCachedThreadPool()) {
            store("blue", Series.of("b", 1));
            Thread.sleep(300);
            Callable<Boolean> read = () -> {
                try (Snapshot snapshot = slow.snapshot()) {
                    return snapshot.contains("b");
                }
            };
            assertEquals(
                    Collections.nCopies(6, true),
                    threads.invokeAll(Collections.nCopies(6, read)).stream()
                            .map(Future::resultNow)
                            .toList());
        }
    }

    @Test
    void writesAndReadsFollowALink() throws IOException {
        store("blue", Series.of("a", 1));
        store("green", Series.of("a", 10));
        try (Engine index = Engine.open(pointLinkAt("blue"))) {
            index.append(Series.of("a", 2));
            pointLinkAt("green");
            index.append(Series.of("a", 20));
            assertEquals(List.of(10.0, 20.0), index.points("a", 0, 99).values());
            pointLinkAt("missing");
            assertEquals(
                    ShapeseekException.Code.STORAGE,
                    assertThrows(ShapeseekException.class, () -> index.append(Series.of("a", 99)))
                            .code());
            pointLinkAt("blue");
            index.append(Series.of("a", 3));
        }
        assertEquals(List.of(1.0, 2.0, 3.0), stored("blue"));
        assertEquals(List.of(10.0, 20.0), stored("green"));
    }

    @Test
    void aChangeThatALinkLeavesBehindIsRefused() throws IOException {
        store("blue", Series.of("a", 1));
        store("green", Series.of("a", 10));
        try (IndexFolder folder = IndexFolder.open(pointLinkAt("blue"), Profile::standard);
                Transaction change = folder.begin(LockOptions.USUAL)) {
            change.replace(SeriesSource.of(Series.of("a", 2)), _ -> {});
            pointLinkAt("green");
            String message =
                    assertThrows(ShapeseekException.class, change::commit).getMessage();
            assertTrue(message.contains("was pointed at another folder"), message);
        }
        assertEquals(List.of(1.0), stored("blue"));
        assertEquals(List.of(10.0), stored("green"));
    }
}
