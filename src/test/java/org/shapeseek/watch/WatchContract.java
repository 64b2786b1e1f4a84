package org.shapeseek.watch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.engine.Engine;
import org.shapeseek.series.Series;

/** What holds of watches on every back end, beside {@link WatchDuel}. */
public final class WatchContract {
    static final Map<String, Object> PEAK = Map.of("pattern", List.of(1, 3, 2), "mode", "exact");

    private WatchContract() {}

    /** Takes an empty index. */
    public static void aSecondServerStandsByAndTakesOver(Engine index) throws InterruptedException {
        Watches watches = index.watches();
        index.add(Series.of("a", 1, 3, 2, 0));
        assertEquals(List.of(), watches.list());
        watches.put("peak", PEAK, List.of("chat"));
        WatchEvaluator first = WatchEvaluator.start(watches);
        try (first) {
            await(first::isLeader);
            try (WatchEvaluator second = WatchEvaluator.start(watches)) {
                index.append(Series.of("a", 3, 2, 0));
                assertTrue(watches.awaitAlert(0, Duration.ofSeconds(60), Cancellation.NONE));
                assertFalse(second.isLeader());
                first.close();
                index.append(Series.of("a", 3, 2, 0));
                assertTrue(watches.awaitAlert(1, Duration.ofSeconds(60), Cancellation.NONE));
                assertTrue(second.isLeader());
                assertFalse(first.isLeader());
                assertEquals(2, second.status().getFirst().alerts());
            }
        }
        watches.setDelivered("chat", 2);
        watches.setDelivered("chat", 1);
        assertEquals(List.of(2L, 0L), List.of(watches.delivered("chat"), watches.delivered("other")));
        assertTrue(watches.remove("peak"));
        assertFalse(watches.remove("peak"));
        List<Alert> alerts = watches.alerts(0, "peak", 9);
        assertEquals(
                List.of(3L, 6L),
                alerts.stream().map(alert -> alert.hit().start()).toList());
        assertEquals(List.of("chat"), alerts.getLast().targets());
    }

    static void await(BooleanSupplier condition) throws InterruptedException {
        for (int tries = 0; !condition.getAsBoolean(); tries++) {
            assertTrue(tries < 6000, "it did not happen within a minute");
            Thread.sleep(10);
        }
    }
}
