package org.shapeseek.shard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.DirectoryReader;
import org.junit.jupiter.api.Test;
import org.shapeseek.discovery.anomaly.AnomalyFinder;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.series.Series;

class AnomalyRoundTest {
    private final DiscoverySpec spec = DiscoverySpec.read(DiscoverySpec.Kind.ANOMALIES, Map.of("duration", 8));
    private final AtomicLong reserved = new AtomicLong();

    private AnomalyRound.Reply ask(TestShard shard, long startMillis, long endMillis) throws IOException {
        AnomalyRound round = new AnomalyRound(spec, List.of("elsewhere", "a", "b"), startMillis, endMillis);
        try (DirectoryReader reader = shard.reader()) {
            return Call.ANOMALIES
                    .read(TestShard.reply(Call.ANOMALIES.ask(TestShard.SMALL, round), reader, reserved::addAndGet))
                    .getFirst();
        }
    }

    @Test
    void aShardReservesItsMemoryAndKeepsToItsTime() throws IOException {
        try (TestShard shard = new TestShard()) {
            for (String name : List.of("a", "b")) {
                shard.publish(
                        shard.stage(Series.of(name, new Random(1).doubles(500).toArray()), 1));
            }
            assertEquals(
                    List.of("a", "b"),
                    ask(shard, Long.MAX_VALUE, Long.MAX_VALUE).searched());
            assertTrue(reserved.get() >= AnomalyFinder.bytes(spec, 500));
            assertEquals(List.of("a"), ask(shard, 0, Long.MAX_VALUE).searched());
            assertEquals(new AnomalyRound.Reply(List.of(), List.of(), List.of("a")), ask(shard, 0, 0));
        }
    }
}
