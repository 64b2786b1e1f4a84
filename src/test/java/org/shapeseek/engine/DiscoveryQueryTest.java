package org.shapeseek.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.query.Anomaly;
import org.shapeseek.query.DiscoveryQuery;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.series.Series;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;

class DiscoveryQueryTest {
    @Test
    void aProgramFindsTheOddBeatAndTheUsualOne(@TempDir Path folder) {
        double[] values =
                IntStream.range(0, 400).mapToDouble(i -> i == 305 ? -9 : i % 20).toArray();
        try (Shapeseek index = Shapeseek.openOrCreate(folder)) {
            index.add(Series.of("a", values));
            DiscoveryQuery.Builder builder =
                    DiscoveryQuery.builder().duration(20).limit(1);
            DiscoveryQuery plain = builder.build();
            DiscoveryQuery against =
                    builder.againstSeries("a").againstTo(Time.of(99)).build();
            Anomaly odd = index.anomalies(against).anomalies().getFirst();
            assertTrue(odd.window().values().contains(-9.0));
            assertTrue(odd.nearest().start() <= 80);
            assertEquals(20, index.motifs(plain).motifs().getFirst().count());
            assertEquals(
                    "against",
                    assertThrows(ShapeseekException.class, () -> index.motifs(against))
                            .field());
        }
    }

    @Test
    void theBuilderHasAMethodForEveryField() {
        Set<String> methods = Arrays.stream(DiscoveryQuery.Builder.class.getMethods())
                .map(method -> method.getName().replaceFirst("^against.*", "against"))
                .collect(Collectors.toSet());
        for (DiscoverySpec.Kind kind : DiscoverySpec.Kind.values()) {
            assertEquals(
                    List.of(),
                    kind.fields().keySet().stream()
                            .filter(name -> !methods.contains(name))
                            .toList());
        }
    }
}
