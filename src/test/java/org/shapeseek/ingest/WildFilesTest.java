package org.shapeseek.ingest;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shared;
import org.shapeseek.text.Decimals;

/** Real files, where they are beside the checkout, against the figures that come with them. */
class WildFilesTest {
    @Test
    void eachGivesItsPrimarySeries() throws IOException {
        JsonNode files = Queries.JSON
                .readTree(Shared.file("data/wild/expected.json").toFile())
                .get("files");
        for (Map.Entry<String, JsonNode> file : files.properties()) {
            JsonNode about = file.getValue();
            JsonNode primary = about.get("series")
                    .valueStream()
                    .filter(series -> series.get("name").equals(about.get("primary")))
                    .findFirst()
                    .orElse(about.at("/series/0"));
            String[] options = about.path("options")
                    .valueStream()
                    .map(option -> option.asText().substring(2))
                    .toArray(String[]::new);
            IngestResult read = IngestResult.of(new Origin.File(Shared.file("data/wild/" + file.getKey())), options);
            assertTrue(
                    read.series().values().stream()
                            .anyMatch(points ->
                                    !about.path("binding").asBoolean(true) || fits(points.split(" ", -1), primary)),
                    file.getKey() + " " + read.errors());
        }
    }

    private static boolean fits(String[] points, JsonNode expected) {
        double sum = Arrays.stream(points)
                .mapToDouble(point -> Double.parseDouble(point.split("=", -1)[1]))
                .sum();
        return points.length == expected.get("points").asInt()
                && Math.abs(sum - expected.get("sum").asDouble()) < 1e-5
                && points[0].equals(point(expected.get("first")))
                && points[points.length - 1].equals(point(expected.get("last")));
    }

    private static String point(JsonNode pair) {
        return Time.parse(pair.get(0).asText()) + "="
                + Decimals.format(pair.get(1).asDouble());
    }
}
