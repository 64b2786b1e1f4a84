package org.shapeseek.query;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.series.ShapeseekException;

class PatternParserTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "60 -1.5 67",
                "60,-1.5,67",
                "60, -1.5, 67,",
                "60;-1.5;67",
                "60\r\n−1.5\r\n67\r\n",
                "60\t-1.5\t67",
                "[60, -1.5, 67]",
                "(60., -1.5, 6.7e1)",
                "array([60. , -1.5,\n 67. ], dtype=float32)",
                "[np.float64(60.0), np.float64(-1.5), np.int64(67)]",
                "c(60,-1.5,67)",
                "['60', '-1.5', '67']",
                "C4 -1.5 g4",
                "B#3 -1.5 A♭♭4"
            })
    void readsWhatPeoplePaste(String text) {
        assertArrayEquals(new double[] {60, -1.5, 67}, PatternParser.parse(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,5 2,5",
                "1,5\n2\n3,25",
                "1,5;2,5",
                "1,000, 2,000",
                "1,234.5 2,345.5",
                "0    1.5\n1    2.5\n2    3.5",
                "1 2 ... 9",
                "1,,2",
                "1 NaN",
                "H4 C4"
            })
    void refusesToGuess(String text) {
        assertEquals(
                "pattern",
                assertThrows(ShapeseekException.class, () -> PatternParser.parse(text))
                        .field());
    }
}
