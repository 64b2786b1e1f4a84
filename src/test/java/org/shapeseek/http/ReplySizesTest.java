package org.shapeseek.http;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.query.Channel;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.Series;

class ReplySizesTest {
    @Test
    void theValuesOfChannelsAreCounted(@TempDir Path folder) {
        double[] ramp = IntStream.range(0, 400).asDoubleStream().toArray();
        try (Shapeseek index = Shapeseek.openOrCreate(folder)) {
            List.of("a/x", "a/y", "a/z", "b/x", "b/y", "b/z").forEach(name -> index.add(Series.of(name, ramp)));
            Query query = Query.builder()
                    .like("a/x", 0, 400)
                    .mode(Mode.CORRELATION)
                    .with(Channel.of("*"))
                    .limit(1)
                    .build();
            long taken = ReplySizes.of(index.search(query));
            assertTrue(taken >= 4 * 400 * Double.BYTES, "the pattern, the hit and two channels");
            assertTrue(ReplySizes.atMost(SearchSpec.of(query), 512) >= taken);
        }
    }
}
