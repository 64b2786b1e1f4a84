package org.shapeseek.index.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.index.format.Profile;
import org.shapeseek.series.ShapeseekException;

class GroupCommitterTest {
    @Test
    void eachChangeWaitsItsOwnTimeForTheLock(@TempDir Path folder) throws Exception {
        CountDownLatch firstHasWaited = new CountDownLatch(1);
        LockOptions lockOptions = new LockOptions("a test", Duration.ofSeconds(1), _ -> firstHasWaited.countDown());
        try (IndexFolder store = IndexFolder.open(folder, Profile::standard);
                IndexFolder other = IndexFolder.open(folder, Profile::standard);
                GroupCommitter committer = new GroupCommitter(store, lockOptions);
                ExecutorService threads = Executors.newCachedThreadPool()) {
            Future<String> second;
            try (Transaction _ = other.begin(LockOptions.USUAL)) {
                Future<String> first = threads.submit(() -> committer.submit(Set.of("a"), _ -> "first"));
                firstHasWaited.await();
                Thread.sleep(300);
                second = threads.submit(() -> committer.submit(Set.of("b"), _ -> "second"));
                Throwable refusal =
                        assertThrows(ExecutionException.class, first::get).getCause();
                assertEquals(
                        ShapeseekException.Code.BUSY,
                        assertInstanceOf(ShapeseekException.class, refusal).code());
            }
            assertEquals("second", second.get());
        }
    }
}
