package org.shapeseek.mode.parameterized;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.SortedMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shapeseek.json.Requests;
import org.shapeseek.match.Verifier;
import org.shapeseek.testing.Oracle;
import org.shapeseek.testing.Queries;

class ParameterizedMatcherTest {
    @Property(tries = 2000, seed = "1")
    void theRenamingIsOneToOneWithinBoundsAndCheapest(@ForAll long seed) {
        Random random = new Random(seed);
        int length = 2 + random.nextInt(14);
        double[] window =
                random.ints(length, 0, 1 + random.nextInt(20)).asDoubleStream().toArray();
        double[] pattern =
                random.ints(length, 0, 1 + random.nextInt(9)).asDoubleStream().toArray();
        int delta = random.nextInt(9);
        int low = random.nextInt(12) - 8;
        int high = low + random.nextInt(25);
        ObjectNode query = Queries.json(
                        "{'mode': 'parameterized', 'delta': %d, 'alphabet': [%d, %d]}".formatted(delta, low, high))
                .set("pattern", Queries.JSON.valueToTree(pattern));
        ParameterizedMatcher matcher =
                (ParameterizedMatcher) Requests.search(query).matchers(length).getFirst();
        Double cost = Oracle.distance(window, query);
        assertEquals(
                requireNonNullElse(cost, Verifier.NO_MATCH), matcher.verifier().distance(window, 0, Double.MAX_VALUE));
        if (cost != null) {
            SortedMap<Double, Long> names =
                    requireNonNull(matcher.details(window).renaming());
            assertEquals(
                    names.size(),
                    names.values().stream()
                            .filter(name -> name >= low && name <= high)
                            .distinct()
                            .count());
            DoubleSummaryStatistics errors = IntStream.range(0, length)
                    .mapToDouble(i -> Math.abs(pattern[i] - names.get(window[i])))
                    .summaryStatistics();
            assertEquals(cost, errors.getSum());
            assertTrue(errors.getMax() <= delta);
        }
    }
}
