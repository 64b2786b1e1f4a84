package org.shapeseek.query;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.json.Requests;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.testing.Queries;

/** A mix of options that has no meaning is refused, with the field at fault and the reason. */
class QueryChecksTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
    'warp': 2                                               | warp          | use mode correlation
    'mode': 'correlation', 'warp': 1.5                      | warp          | whole number
    'mode': 'correlation', 'warp': '-1%'                    | warp          | from 0 up
    'mode': 'correlation', 'ties': 'position'               | ties          | does not use ties
    'mode': 'correlation', 'duration': 65537                | duration      | at most 65536
    'mode': 'correlation', 'duration': 4097, 'warp': 1      | duration      | at most 4096
    'mode': 'correlation', 'duration': 65536, 'limit': 200  | limit         | limit times their length
    'duration': [30, 513]                                   | duration      | at most 512
    'duration': [9, 8]                                      | duration      | from the shortest to the longest
    'duration': 1                                           | duration      | 2 points or more
    'duration': [1, 2, 3]                                   | duration      | a range such as
    'duration': '3 days'                                    | duration      | a number of points
    'mode': 'exact', 'duration': 9                          | duration      | nearest or correlation
    'mode': 'value', 'minSimilarity': 0.5                   | minSimilarity | nearest or correlation
    'ties': 'any'                                           | ties          | only for mode exact
    'pattern': null, 'contour': '[UR'                       | contour       | followed by letters and ]
    'pattern': null, 'contour': '[]2'                       | contour       | followed by letters and ]
    'pattern': [1, 2, 3], 'mode': 'exact', 'swing': 1       | pattern       | rise and fall by turns
    'pattern': null, 'contour': 'UR', 'swing': 1            | contour       | rise and fall by turns
    'swing': '-5%'                                          | swing         | from 0 up
    'runs': true                                            | runs          | needs a bounded search
    'mode': 'exact', 'runs': true, 'swing': 1               | runs          | does not go with swing
    'mode': 'exact', 'runs': true, 'tiebreak': 'correlation' | tiebreak     | needs a pattern
    'minSimilarity': 90                                         | minSimilarity | from -1 to 1
    'minHeight': 'tall'                                     | minHeight     | percentage
    'minHeight': '9%', 'maxHeight': '8%'                    | maxHeight     | not be below minHeight
    'minValue': 2, 'maxValue': 1                            | maxValue      | not be below minValue
    'endsWithin': 0                                         | endsWithin    | 1 or more
    'pattern': null, 'contour': 'U', 'tiebreak': 'correlation' | tiebreak   | needs a pattern
    """)
    void refuses(String fields, String field, String reason) {
        ObjectNode body = Queries.json("{'pattern': [1, 3, 2]}").setAll(Queries.json("{" + fields + "}"));
        ShapeseekException refusal = assertThrows(
                ShapeseekException.class, () -> Requests.search(body).matchers(512));
        assertEquals(field, refusal.field());
        assertTrue(refusal.getMessage().contains(reason), refusal.getMessage());
    }
}
