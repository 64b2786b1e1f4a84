package org.shapeseek.series;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.testing.Oracle;
import org.shapeseek.testing.Queries;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Glob;

class SeriesTest {
    @ParameterizedTest
    @CsvSource({
        "2024-01-31, 2024-01-31",
        "2024-01-31 09:30, 2024-01-31T09:30:00",
        "2024-01-31T09:30:00.1234567+02:00, 2024-01-31T07:30:00.123456Z",
        "1969-12-31T23:59:59.5, 1969-12-31T23:59:59.500",
        "17.0, 17",
        "-0.0004, -0.0004"
    })
    void timesPrintAsTheyCame(String typed, String printed) {
        assertEquals(printed, Time.parse(typed).toString());
    }

    @Property(tries = 3000, seed = "1")
    void gapsCompareAsTyped(@ForAll long seed) {
        Random random = new Random(seed);
        int scale = random.nextInt(600) - 300;
        long range = Queries.pick(random, List.of(9L, 99_999L, 99_999_999_999_999L));
        BigDecimal a = BigDecimal.valueOf(random.nextLong(-range, range), scale % (random.nextBoolean() ? 8 : 290));
        BigDecimal b = BigDecimal.valueOf(random.nextLong(-range, range), a.scale());
        int off = random.nextInt(3) - 1;
        BigDecimal gap = a.subtract(b).subtract(BigDecimal.valueOf(off, a.scale()));
        assertEquals(off, Decimals.compareGap(a.doubleValue(), b.doubleValue(), gap.doubleValue()));
        assertEquals(a.doubleValue(), Decimals.parse(Decimals.format(a.doubleValue())));
    }

    @Property(tries = 3000, seed = "2")
    void globsMatchAsRegularExpressionsDo(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> letters = List.of("a", "a", "/", "*", "?", "\\", "[", "\uD83D\uDE00");
        Supplier<String> word = () -> Stream.generate(() -> Queries.pick(random, letters))
                .limit(random.nextInt(5))
                .collect(Collectors.joining());
        String glob = word.get() + (random.nextBoolean() ? "*" : "");
        String name = word.get();
        assertEquals(Oracle.fits(glob, name), new Glob(glob).matches(name), glob + " on " + name);
    }
}
