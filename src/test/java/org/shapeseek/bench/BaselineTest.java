package org.shapeseek.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shapeseek.testing.Oracle;
import org.shapeseek.testing.Queries;

/** A baseline that is wrong would make any ratio meaningless. */
class BaselineTest {
    @Property(tries = 60, seed = "1")
    void theScansFindWhatTheOracleDoes(@ForAll long seed) {
        Random random = new Random(seed);
        double[] text =
                random.ints(300, 1, 2 + random.nextInt(7)).asDoubleStream().toArray();
        double[] pattern = Queries.cut(random, text, 6 + random.nextInt(4), 1);
        for (String fields : List.of(
                "'mode': 'exact'",
                "'mode': 'delta-gamma', 'ties': 'position', 'delta': 3, 'gamma': 10",
                "'mode': 'almost', 'tolerance': 3",
                "'mode': 'parameterized', 'delta': 2, 'alphabet': [1, 7]",
                "'mode': 'parameterized', 'delta': 2, 'gamma': 6, 'alphabet': [1, 7]")) {
            ObjectNode query = Queries.json("{" + fields + "}").set("pattern", Queries.JSON.valueToTree(pattern));
            for (Baseline baseline : Baseline.of(query, 0)) {
                List<Long> starts = new ArrayList<>();
                baseline.search(text, pattern, (start, _) -> starts.add((long) start));
                assertEquals(
                        Oracle.matches(Map.of("a", text), query).stream()
                                .map(Oracle.Found::start)
                                .toList(),
                        starts,
                        fields);
            }
        }
    }
}
