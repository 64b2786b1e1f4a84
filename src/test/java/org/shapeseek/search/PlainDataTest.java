package org.shapeseek.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Engine;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchResult;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Queries;

/** Constants and counters, of which real metrics are full. */
class PlainDataTest {
    @TempDir
    Path folder;

    @Test
    void aNamedShapeFindsNothingInThemAndSaysWhy() {
        double[] counter = new Random(1).doubles(900).toArray();
        Arrays.parallelPrefix(counter, Double::sum);
        double[] spiked = new double[900];
        spiked[500] = 3;
        try (Engine index = Engine.openOrCreate(folder)) {
            index.add(Series.of("plain/constant", new double[900]));
            index.add(Series.of("plain/counter", counter));
            index.add(Series.of("spiked", spiked));
            SearchResult nothing = index.search(Queries.query(Queries.json("{'shape': 'spike', 'series': 'plain/*'}")));
            assertEquals(List.of(), nothing.hits());
            assertTrue(
                    nothing.notes().stream().anyMatch(note -> note.contains("below 0.3")),
                    nothing.notes().toString());
            assertEquals(
                    List.of(490L),
                    index.search(Queries.query(Queries.json("{'shape': 'spike'}"))).hits().stream()
                            .map(Hit::start)
                            .toList());
            assertEquals(
                    0.0,
                    index.search(
                                    Queries.query(
                                            Queries.json(
                                                    "{'shape': 'spike', 'series': 'plain/constant', 'duration': 21, 'minSimilarity': -1}")))
                            .hits()
                            .getFirst()
                            .similarity());
        }
    }
}
