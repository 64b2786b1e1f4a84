package org.shapeseek.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.field.RawValue;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.ViewOracle;

class ResamplerTest {
    private static Map<String, Double> steps(Map<String, Object> fields, List<Time> times, double[] values, int batch) {
        TimeKind kind = times.getFirst().kind();
        View view = View.read(fields);
        Resampler resampler = view.resampler("a/Volume", kind);
        long[] keys = times.stream().mapToLong(Time::key).toArray();
        Map<String, Double> steps = new LinkedHashMap<>();
        for (int at = 0; at <= keys.length; ) {
            if (at < keys.length) {
                at = resampler.add(keys, values, at, Math.min(keys.length, at + batch));
            } else {
                resampler.end();
                at++;
            }
            while (resampler.poll()) {
                assertNull(steps.put(new Time(view.kind(kind), resampler.time()).toString(), resampler.value()));
            }
        }
        return steps;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1w  | UTC          | 1969-12-28 1970-01-04                     | 1969-12-22 1969-12-29
        7d  | UTC          | 1969-12-28 1970-01-04                     | 1969-12-25 1970-01-01
        3mo | UTC          | 1969-11-30 1970-04-01                     | 1969-10-01 1970-01-01 1970-04-01
        12h | UTC          | 2024-01-01 2024-01-02                     | 2024-01-01T00:00:00 2024-01-01T12:00:00 2024-01-02T00:00:00
        1d  | Europe/Oslo  | 2024-03-30T23:00:00Z 2024-03-31T22:00:00Z | 2024-03-30T23:00:00Z 2024-03-31T22:00:00Z
        1d  | Europe/Oslo  | 2024-03-30T23:00:00                       | 2024-03-30T00:00:00
        1d  | Pacific/Apia | 2011-12-29T12:00:00Z 2011-12-30T12:00:00Z | 2011-12-29T10:00:00Z 2011-12-30T10:00:00Z
        0.1 |              | -0.1 0.29 0.3                             | -0.1 0 0.1 0.2 0.3
        """)
    void stepsBeginWhereTheyShould(String every, String zone, String stored, String expected) {
        List<Time> times = Arrays.stream(stored.split(" ")).map(Time::parse).toList();
        Map<String, Object> fields =
                Map.of("every", every, "fill", "zero", "zone", zone == null ? RawValue.NULL : zone);
        assertEquals(
                expected,
                String.join(
                        " ", steps(fields, times, new double[times.size()], 9).keySet()));
    }

    @Property(tries = 200, seed = "1")
    void aMeanIsRightAtAnyMagnitudeAndInAnyBatches(@ForAll long seed) {
        Random random = new Random(seed);
        double size = Queries.pick(random, List.of(1e-300, 0.1, 1e15, 1e271, Double.MAX_VALUE));
        boolean equal = random.nextBoolean();
        double[] values = random.doubles(1 + random.nextInt(300), -1, 1)
                .map(share -> size * (equal ? 0.7 : share))
                .toArray();
        List<Time> times = Collections.nCopies(values.length, Time.of(3));
        double mean = steps(Map.of("every", 10), times, values, 1000).get("0");
        assertEquals(
                mean,
                steps(Map.of("every", 10), times, values, 1 + random.nextInt(5)).get("0"));
        assertEquals(ViewOracle.aggregate(DoubleList.of(values), "mean"), mean, equal ? 0 : size * 1e-15);
    }

    @Test
    void chartSumsAVolumeAndRefusesASumThatOverflows() {
        Map<String, Object> fields = Map.of("every", 10, "aggregate", "chart");
        List<Time> times = List.of(Time.of(1), Time.of(2));
        assertEquals(Map.of("0", 7.0), steps(fields, times, new double[] {3, 4}, 9));
        assertThrows(ShapeseekException.class, () -> steps(fields, times, new double[] {1e308, 1e308}, 9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        'every': '1h', 'duration': ['2d', '3w'] | 504
        'every': '1d', 'duration': '60h-1mo'    | 30
        'every': '1mo', 'duration': '1y'        | 12
        'every': '1d', 'duration': '60h'        | 3
        """)
    void aDurationInTimeIsCountedInSteps(String fields, int longest) {
        assertEquals(
                longest,
                SearchSpec.of(Queries.query(Queries.json("{'shape': 'v', " + fields + "}")))
                        .longest());
    }
}
