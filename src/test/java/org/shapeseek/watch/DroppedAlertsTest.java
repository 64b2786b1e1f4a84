package org.shapeseek.watch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.delivery.Deliveries;
import org.shapeseek.delivery.DeliveryCounts;
import org.shapeseek.delivery.Pace;
import org.shapeseek.delivery.PageLinks;
import org.shapeseek.delivery.Receiver;
import org.shapeseek.engine.Engine;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Eventually;

/** A target falls behind by more alerts than the index keeps, which here is ten. */
@Tag("slow")
class DroppedAlertsTest {
    @Test
    void theLossIsCountedAndLoggedButNotForANewTarget(@TempDir Path folder) throws Exception {
        List<String> log = new CopyOnWriteArrayList<>();
        DeliveryCounts counts = new DeliveryCounts();
        try (Engine index = Engine.openOrCreate(folder);
                Receiver late = new Receiver();
                Receiver fresh = new Receiver()) {
            Watches watches = new Watches(index.watches().index, index.watches().store, 10);
            index.add(Series.of("a", 5, 5));
            watches.put("w", Map.of("contour", "DU"), List.of("late"));
            index.append(Series.of(
                    "a",
                    IntStream.range(0, 100).mapToDouble(i -> i % 4 == 1 ? 1 : 5).toArray()));
            try (WatchEvaluator _ = WatchEvaluator.start(watches)) {
                Eventually.holds(() -> watches.lastAlertId() == 25);
            }
            try (Deliveries _ = new Deliveries(
                    watches,
                    () -> true,
                    List.of(late.as("late"), fresh.as("fresh")),
                    PageLinks.parse("https://shapes.example"),
                    Pace.USUAL,
                    counts,
                    log::add)) {
                Eventually.holds(() -> watches.delivered("late") == 25 && watches.delivered("fresh") == 25);
            }
            assertEquals(LongStream.rangeClosed(16, 25).boxed().toList(), late.accepted());
            assertEquals(List.of(), fresh.accepted());
        }
        assertEquals(List.of(15L, 0L), List.of(counts.lost("late"), counts.lost("fresh")));
        assertEquals(1, log.size());
        assertTrue(log.getFirst().contains("\"late\" may have missed 15 alerts, 1 to 15"), log.getFirst());
    }
}
