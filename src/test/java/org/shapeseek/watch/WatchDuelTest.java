package org.shapeseek.watch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.engine.Engine;
import org.shapeseek.testing.Processes;
import org.shapeseek.testing.Seeds;

class WatchDuelTest {
    @TempDir
    Path folder;

    /** The series are longer than what is kept of them in memory. */
    @Test
    @Tag("slow")
    void alertsDuelFirstSightingsOnLongerSeries() throws IOException {
        for (int seed = 1; seed <= Integer.getInteger("rounds", 1); seed++) {
            try (Engine index = Engine.openOrCreate(folder.resolve("index" + seed))) {
                assertTrue(WatchDuel.run(index, seed, 300, 60) > 0);
            }
        }
    }

    @Test
    @Tag("slow")
    void everyAlertComesOnceThoughTheEvaluatingProcessIsKilled() throws IOException, InterruptedException {
        Random random = Seeds.random(7);
        try (Engine index = Engine.openOrCreate(folder)) {
            WatchDuel duel = new WatchDuel(index, random, 200);
            duel.addWatches(40);
            boolean more = true;
            for (int kills = 0; kills < 5; kills++) {
                Process server = Processes.java(Server.class, folder)
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start();
                try {
                    assertEquals("leading", server.inputReader(UTF_8).readLine());
                    long before = index.watches().lastAlertId();
                    for (int after = random.nextInt(4); more && after >= 0; ) {
                        more = duel.sendSome();
                        after -= index.watches().awaitAlert(before, Duration.ofMillis(200), Cancellation.NONE) ? 1 : 0;
                    }
                    Thread.sleep(random.nextInt(120));
                } finally {
                    server.destroyForcibly().waitFor();
                }
            }
            assertTrue(index.watches().lastAlertId() > 0);
            new SteppedEvaluator(index.watches()).catchUp();
            duel.compare();
        }
    }

    /** Evaluates until it is killed, or its parent ends. */
    static final class Server {
        private Server() {}

        public static void main(String[] arguments) throws IOException, InterruptedException {
            try (Engine index = Engine.open(Path.of(arguments[0]));
                    WatchEvaluator evaluator = WatchEvaluator.start(index.watches())) {
                WatchContract.await(evaluator::isLeader);
                System.out.println("leading");
                System.in.readAllBytes();
            }
        }
    }
}
