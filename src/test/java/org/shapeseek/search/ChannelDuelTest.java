package org.shapeseek.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.query.Channel;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.query.ChannelPath;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.series.Series;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Archive;
import org.shapeseek.testing.Queries;

/** Searches with channels against the oracle. */
class ChannelDuelTest {
    @Property(tries = 10, seed = "1")
    void mixedOptionsDuelTheOracle(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        ViewDuelTest.duel(random, Archive.random(random, 130).withChannels(random));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        plant/p7/pressure | flow           | plant/p7/flow
        plant/p7/pressure | ../p8/./flow   | plant/p8/flow
        plant/p7/pressure | /SPY/Close     | SPY/Close
        plant/p7/pressure | ../../../a     | a
        pressure          | a/../flow      | flow
        a/b               | \\.\\./x\\*\\\\ | a/../x*\\
        """)
    void aPathLeadsFromTheSeriesFolder(String series, String path, String expected) {
        ChannelPath read = ChannelEntry.CHANNEL.read(path);
        assertEquals(expected, read.from(series));
        assertEquals(
                expected,
                ChannelEntry.CHANNEL.read(read.withLast(read.parts().getLast())).from(series));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        'like': {'series': 'a/x', 'last': 4}, 'mode': 'correlation', 'with': ['flwo']  | did you mean "flow"?
        'contour': 'U', 'with': [{'channel': 'Flow', 'minValue': 1}]                   | did you mean "flow"?
        'like': {'series': 'a/x', 'last': 4}, 'mode': 'correlation', 'with': ['*']     | "a/short" must have 2 to 65536 points during the example, got 1
        'like': {'series': 'a/x', 'last': 4}, 'with': ['flow']                         | needs minSimilarity
        'pattern': [1, 2], 'mode': 'correlation', 'with': ['flow']                     | without like, say what it must do
        'contour': 'U', 'with': [{'channel': 'flow', 'minValue': 2, 'maxValue': 1}]    | channel "flow": maxValue must not be below minValue
        'contour': 'U', 'with': [{'channel': 'flow', 'minValu': 2}]                    | did you mean "minValue"?
        """)
    void aBadChannelIsRefused(String fields, String message, @TempDir Path folder) {
        try (Engine index = Engine.openOrCreate(folder)) {
            index.add(Series.of("a/x", 1, 2, 3, 2, 1, 4));
            index.add(Series.of("a/flow", 1, 2, 3, 2, 1, 4));
            index.add(Series.of("a/short", 1, 2, 3));
            String error = assertThrows(
                            ShapeseekException.class,
                            () -> index.search(Queries.query(Queries.json("{" + fields + "}"))))
                    .getMessage();
            assertTrue(error.contains(message), error);
        }
    }

    /** The channel has several pages, and steps so uneven that a guess at a time's page is mostly wrong. */
    @Test
    void aLongUnevenChannelIsFoundByTime(@TempDir Path folder) {
        double[] squares =
                IntStream.range(0, 30_000).mapToDouble(i -> (double) i * i).toArray();
        try (Shapeseek index = Shapeseek.openOrCreate(folder)) {
            index.add(Series.of("lead", new Random(1).doubles(90).toArray())
                    .withTimes(IntStream.range(0, 90)
                            .mapToObj(i -> Time.of(i * 1e7))
                            .toList()));
            index.add(Series.of("clock", squares)
                    .withTimes(Arrays.stream(squares).mapToObj(Time::of).toList()));
            SearchResult result = index.search(Query.builder()
                    .contour("?9")
                    .series("lead")
                    .with(Channel.of("clock").minValue(0).maxValue(5e8))
                    .limit(99)
                    .build());
            assertEquals(42, result.total());
            for (Hit hit : result.hits()) {
                Hit.Stretch stretch = hit.channels().getFirst();
                assertEquals((long) Math.ceil(Math.sqrt(hit.from().toNumber())), stretch.start());
                assertEquals((long) Math.sqrt(hit.to().toNumber()) + 1, stretch.start() + stretch.length());
            }
        }
    }
}
