package org.shapeseek.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.index.format.Profile;
import org.shapeseek.testing.Oracle;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shared;

/** Searches whose answers were not worked out by our own oracle. */
class KnownAnswersTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Mendivelso 2017, example 4 | 9 10 15 19 12 11 18 23 22 26 7 14 16 21 17 13 20 25 24 8 | 'pattern': [14,17,20,18,12,15,23,22], 'mode': 'delta-gamma', 'delta': 2, 'gamma': 6 | 11:4 1:6
            Mendivelso 2017, figure 1  | 9 10 15 19 12 11 18 23 22 26 7 14 16 21 17 13 20 25 24 8 | 'pattern': [14,17,20,18,12,15,23,22], 'mode': 'exact' | ""
            Faro, figure 1             | 8 11 10 16 15 20 13 17 14 18 20 18 25 17 20 25 26 | 'pattern': [6,5,8,4,7], 'mode': 'exact' | 3:0
            Faro, figure 1 by position | 8 11 10 16 15 20 13 17 14 18 20 18 25 17 20 25 26 | 'pattern': [6,5,8,4,7], 'mode': 'exact', 'ties': 'position' | 3:0 10:0
            Faro, example 1            | 2 1 4 1 5 3 5 | 'pattern': [6,3,8,3,10,7,10], 'mode': 'exact' | 0:0
            Liao, OPM example          | 23 12 9 28 17 14 15 | 'pattern': [7,6,11,10,9], 'mode': 'exact' | 1:0
            Liao, figure 2             | 20 18 15 14 10 24 11 14 15 22 26 16 32 21 | 'pattern': [7,4,11,10,5], 'mode': 'almost', 'tolerance': 3 | 7:6
            Liao, table V              | 27 24 25 22 | 'pattern': [12,14,15,17], 'mode': 'almost', 'tolerance': 4 | ""
            Liao, table VI             | 20 40 10 30 | 'pattern': [12,14,15,17], 'mode': 'almost', 'tolerance': 4 | 0:6
            Liao, table IX             | 22 25 32 28 | 'pattern': [15,14,12,10], 'mode': 'almost', 'tolerance': 4 | ""
            Mendivelso 2010, 3.2       | 3 5 3 4 1 2 1 2 5 4 | 'pattern': [2,2,1,3,4,3,4,5,2,2], 'mode': 'parameterized', 'delta': 1, 'alphabet': [1,5] | 0:6
            Mendivelso 2010, 4.2       | 3 5 3 4 1 2 1 2 5 4 | 'pattern': [2,2,1,3,4,3,4,5,2,2], 'mode': 'parameterized', 'delta': 1, 'gamma': 6, 'alphabet': [1,5] | 0:6
            The same, gamma too small  | 3 5 3 4 1 2 1 2 5 4 | 'pattern': [2,2,1,3,4,3,4,5,2,2], 'mode': 'parameterized', 'delta': 1, 'gamma': 5, 'alphabet': [1,5] | ""
            Mendivelso 2010, 2.2.2     | 1 3 1 3 6 3 3 4 1 2 | 'pattern': [2,2,1,3,4,3,4,5,2,2], 'mode': 'value', 'delta': 2, 'gamma': 7 | 0:7
            A gap as typed             | 0.3 0.1 0.29 0.1 | 'pattern': [0,1], 'mode': 'almost', 'tolerance': 0.2 | 1:0 2:2
            Huge bounds                | 1 2 3 | 'pattern': [5,5,5], 'mode': 'parameterized', 'gamma': 1e18, 'alphabet': [-1e18, 1e18] | 0:2
            A far alphabet             | 1 2 1 | 'pattern': [0,0,0], 'mode': 'parameterized', 'delta': 1e30, 'alphabet': [1000000000, 2000000000] | 0:3000000001
            Extreme values             | 1.7e308 -1.7e308 1.7e308 | 'pattern': [0,1], 'mode': 'almost', 'tolerance': 0.5 | 1:0
            """)
    void workedExamples(String source, String series, String fields, String hits) throws IOException {
        List<Oracle.Found> expected = Arrays.stream(hits.split(" ", -1))
                .filter(hit -> !hit.isEmpty())
                .map(hit -> hit.split(":", -1))
                .map(hit -> new Oracle.Found("a", Long.parseLong(hit[0]), Double.parseDouble(hit[1])))
                .toList();
        check(
                Map.of(
                        "a",
                        Arrays.stream(series.split(" +", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray()),
                Queries.json("{" + fields + "}"),
                new Oracle.Answer(expected, (long) expected.size()));
    }

    @Test
    @Tag("slow")
    void referenceCases() throws IOException {
        for (JsonNode known :
                Queries.JSON.readTree(Shared.file("reference/cases.json").toFile())) {
            Map<String, double[]> archive = Queries.JSON.convertValue(
                    known.get("archive"), new com.fasterxml.jackson.core.type.TypeReference<>() {});
            Oracle.Answer expected = new Oracle.Answer(
                    List.of(Queries.JSON.treeToValue(known.get("hits"), Oracle.Found[].class)),
                    Queries.JSON.treeToValue(known.get("total"), Long.class));
            assertEquals(expected, Oracle.search(archive, known.get("query")), "the oracle, in " + known.get("name"));
            check(archive, known.get("query"), expected);
        }
    }

    private static void check(Map<String, double[]> archive, JsonNode query, Oracle.Answer expected)
            throws IOException {
        for (String profile : Profile.NAMES) {
            try (TestIndex index = new TestIndex(Profile.load(profile), archive)) {
                index.assertAnswer(expected, query);
            }
        }
    }
}
