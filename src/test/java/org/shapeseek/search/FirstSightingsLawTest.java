package org.shapeseek.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.engine.Engine;
import org.shapeseek.query.Hit;
import org.shapeseek.series.Series;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Queries;

/** No later point changes a first sighting: those as of a time are those of the whole data that counted by then. */
class FirstSightingsLawTest {
    private static final int STEP = 3;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'contour': 'UUD'}",
                "{'contour': 'DU', 'swing': 2}",
                "{'mode': 'correlation', 'pattern': [1, 0, 1], 'swing': 1.5, 'minSimilarity': 0.7}",
                "{'mode': 'correlation', 'pattern': [1, 0, 1], 'duration': [5, 15], 'minSimilarity': 0.75}"
            })
    void asOfGivesThoseThatCountedByThen(String search, @TempDir Path folder) {
        Random random = new Random(1);
        int[] times = new int[200];
        double[] values = new double[times.length];
        for (int i = 1; i < times.length; i++) {
            times[i] = times[i - 1] + (random.nextInt(8) == 0 ? 2 + random.nextInt(10) : 1);
            values[i] = values[i - 1] + random.nextGaussian();
        }
        try (Engine index = Engine.openOrCreate(folder)) {
            index.add(Series.of("walk", values)
                    .withTimes(Arrays.stream(times).mapToObj(Time::of).toList()));
            ObjectNode query = Queries.json(search).put("firstSeen", true);
            assertLaw(index, query, times, random);
            for (String fill : List.of("none", "previous", "zero")) {
                for (String aggregate : List.of("mean", "max")) {
                    assertLaw(
                            index,
                            query.put("every", "" + STEP).put("fill", fill).put("aggregate", aggregate),
                            times,
                            random);
                }
            }
        }
    }

    private static void assertLaw(Engine index, ObjectNode query, int[] times, Random random) {
        List<Hit> whole = all(index, query);
        assertTrue(whole.size() >= 3, query::toString);
        for (int tries = 0; tries < 4; tries++) {
            // A hit must appear at its very point, so look just before and at it, and anywhere.
            int edge = countsAt(Queries.pick(random, whole), query, times);
            for (int asOf : new int[] {edge - 1, edge, random.nextInt(times[times.length - 1])}) {
                ObjectNode then = query.deepCopy().put("asOf", "" + asOf);
                assertEquals(
                        whole.stream()
                                .filter(hit -> countsAt(hit, query, times) <= asOf)
                                .toList(),
                        all(index, then),
                        then::toString);
            }
        }
    }

    /** The time at which it is known, or with steps that of the first stored point in a later step. */
    private static int countsAt(Hit hit, ObjectNode query, int[] times) {
        int known = (int) (hit.confirmed() == null ? hit.to() : hit.confirmed().time()).toNumber();
        return query.has("every")
                ? Arrays.stream(times)
                        .filter(time -> time >= known + STEP)
                        .findFirst()
                        .orElseThrow()
                : known;
    }

    private static List<Hit> all(Engine index, ObjectNode query) {
        List<Hit> hits = new ArrayList<>();
        index.searchAll(Queries.query(query), hits::add);
        return hits;
    }
}
