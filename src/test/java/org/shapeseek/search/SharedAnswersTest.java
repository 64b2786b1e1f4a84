package org.shapeseek.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.engine.Engine;
import org.shapeseek.index.format.Profile;
import org.shapeseek.json.DiscoveryJson;
import org.shapeseek.json.Json;
import org.shapeseek.json.Responses;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.Strategy;
import org.shapeseek.series.Series;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shared;
import org.shapeseek.testing.TempFolder;

/** Questions with known answers, and the accuracy of nearest neighbours on labelled sets, from {@code ../shared}. */
@Tag("slow")
class SharedAnswersTest {

    @ParameterizedTest
    @ValueSource(strings = {"similar", "swings"})
    void cases(String kind) throws IOException {
        JsonNode cases =
                Queries.JSON.readTree(Shared.file("reference/more-cases.json").toFile());
        for (JsonNode known : cases.get(kind)) {
            check(cases.get("archive"), withFewLengths(known));
        }
    }

    @Test
    void whatPeopleAsk() throws IOException {
        for (JsonNode known :
                Queries.JSON.readTree(Shared.file("reference/questions.json").toFile())) {
            check(known.get("archive"), withFewLengths(known));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"time", "events", "channels", "anomalies", "motifs"})
    void casesWithViews(String kind) throws IOException {
        JsonNode cases =
                Queries.JSON.readTree(Shared.file("reference/view-cases.json").toFile());
        for (JsonNode known : cases.get(kind)) {
            check(cases.get("archive"), known);
        }
        int asked = 0;
        for (JsonNode known : Queries.JSON.readTree(
                Shared.file("reference/view-questions.json").toFile())) {
            if (known.get("kind").asText().equals(kind)) {
                check(known.get("archive"), known);
                asked++;
            }
        }
        assertTrue(asked > 0);
    }

    /** These answers are those of 24 lengths. */
    private static JsonNode withFewLengths(JsonNode known) {
        ObjectNode query = (ObjectNode) known.get("query");
        if (query.has("duration") && !query.has("swing")) {
            query.put("lengths", 24);
        }
        return known;
    }

    private static Series series(String name, JsonNode stored) {
        Series series = Series.of(
                name, Queries.JSON.convertValue(stored.isArray() ? stored : stored.get("values"), double[].class));
        return stored.isArray()
                ? series
                : series.withTimes(stored.get("times")
                        .valueStream()
                        .map(time -> Time.of(time.asDouble()))
                        .toList());
    }

    private static void check(JsonNode archive, JsonNode known) throws IOException {
        try (TempFolder folder = TempFolder.create();
                Engine index = Engine.openOrCreate(folder.path())) {
            archive.properties().forEach(series -> index.add(series(series.getKey(), series.getValue())));
            JsonNode reply = Queries.JSON.readTree(Json.toString(ask(index, known)));
            for (String field : List.of("total", "hits", "anomalies", "motifs")) {
                if (known.has(field)) {
                    assertHas(known.get(field), reply.get(field), field + " of " + known.get("query"));
                }
            }
        }
    }

    private static Json.Document ask(Engine index, JsonNode known) {
        Map<String, Object> fields = Queries.JSON.convertValue(known.get("query"), new TypeReference<>() {});
        if (known.has("anomalies")) {
            return json -> DiscoveryJson.anomalies(
                    json,
                    index.anomalies(
                            DiscoverySpec.read(DiscoverySpec.Kind.ANOMALIES, fields), Cancellation.NONE, _ -> {}));
        }
        return known.has("motifs")
                ? json -> DiscoveryJson.motifs(
                        json,
                        index.motifs(DiscoverySpec.read(DiscoverySpec.Kind.MOTIFS, fields), Cancellation.NONE, _ -> {}))
                : json -> Responses.result(json, index.search(Queries.query(known.get("query"))));
    }

    /** The reply may have more fields, and gives a confirming point's time beside its offset. */
    private static void assertHas(JsonNode expected, JsonNode ours, String what) {
        if (expected.isNumber()) {
            assertEquals(
                    expected.asDouble(),
                    (ours.has("offset") ? ours.get("offset") : ours).asDouble(Double.NaN),
                    2e-9,
                    what);
        } else if (expected.isObject()) {
            expected.properties().forEach(field -> assertHas(field.getValue(), ours.path(field.getKey()), what));
        } else if (expected.isArray()) {
            assertEquals(expected.size(), ours.size(), what);
            IntStream.range(0, ours.size()).forEach(i -> assertHas(expected.get(i), ours.get(i), what));
        } else {
            assertEquals(expected, ours, what);
        }
    }

    @Test
    void nearestNeighboursAreAsAccurateAsPublished() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(Shared.file("data/ucr.zip"))) {
            for (Map.Entry<String, JsonNode> set : Queries.JSON
                    .readTree(Files.readString(zip.getPath("expected.json")))
                    .get("sets")
                    .properties()) {
                List<double[]> training = rows(zip.getPath(set.getKey() + "_TRAIN.tsv"));
                List<double[]> tests = rows(zip.getPath(set.getKey() + "_TEST.tsv"));
                Map<String, double[]> archive = new LinkedHashMap<>();
                training.forEach(row ->
                        archive.put(Integer.toString(1000 + archive.size()), Arrays.copyOfRange(row, 1, row.length)));
                try (TestIndex index = new TestIndex(Profile.standard(), archive)) {
                    for (String pace : List.of("straight", "warped")) {
                        int right = 0;
                        for (double[] row : tests) {
                            ObjectNode query = Queries.json("{'mode': 'correlation', 'limit': 1}")
                                    .put("warp", pace.equals("warped") ? "10%" : null)
                                    .set("pattern", Queries.JSON.valueToTree(Arrays.copyOfRange(row, 1, row.length)));
                            right += training.get(Integer.parseInt(index.search(query, Strategy.AUTO)
                                                            .hits()
                                                            .getFirst()
                                                            .series())
                                                    - 1000)[0]
                                            == row[0]
                                    ? 1
                                    : 0;
                        }
                        assertEquals(set.getValue().get(pace).asInt(), right, set.getKey() + ", " + pace);
                    }
                }
            }
        }
    }

    /** Each row is a class, and then a series. */
    private static List<double[]> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .map(line -> Arrays.stream(line.split("\t", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }
}
