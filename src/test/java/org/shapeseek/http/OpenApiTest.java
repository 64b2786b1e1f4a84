package org.shapeseek.http;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Engine;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.QueryField;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.QueryFields;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.testing.Queries;

/** Holds {@code openapi.yaml} against the real routes, and real requests and replies against it. */
class OpenApiTest {
    private static final List<String> CALLS = List.of(
            "PUT /api/v1/points?series=a {'values': [1, 3, null, 2, 5, 4], 'labels': {'k': 'v'}}",
            "POST /api/v1/points?series=b {'values': [1, 2], 'times': ['2024-01-01', '2024-01-02']}",
            "POST /api/v1/files?name=f.csv&dryRun=true&timeFormat=dmy&missing=x&missing=y 1\n2\n",
            "POST /api/v1/points/batch {'series': [{'series': 'd', 'values': [1, null], 'times': [1, 2], 'labels': {'k': 'v'}}]}",
            "GET /api/v1/shapes ",
            "GET /api/v1/fields ",
            "POST /api/v1/search {'shape': 'v', 'swing': 0, 'horizon': 1}",
            "POST /api/v1/search {'like': {'series': 'a', 'last': 2}, 'horizon': 1, 'labels': {'k': 'v'}, 'from': 0, 'maxGap': 2}",
            "POST /api/v1/search {'pattern': [1, 2], 'mode': 'parameterized', 'gamma': 1, 'alphabet': [1, 3], 'horizon': 9}",
            "POST /api/v1/search {'shape': 'v', 'swing': 0, 'unconfirmed': true, 'flipped': true, 'overlap': '90%', 'duration': [2, 9]}",
            "POST /api/v1/search/batch {'queries': [{'contour': 'U'}, {'pattern': '1'}]}",
            "POST /api/v1/search/all {'contour': 'U', 'series': 'b'}",
            "POST /api/v1/anomalies {'duration': [2, 3], 'against': {'series': 'a', 'to': 9}, 'limit': 1}",
            "POST /api/v1/motifs {'duration': 2, 'minSimilarity': 0.5, 'members': 3}",
            "GET /api/v1/series ",
            "GET /api/v1/points?series=b ",
            "GET /api/v1/points?series=b&every=1w&zone=Europe/Oslo ",
            "POST /api/v1/search {'like': {'series': 'b', 'last': '2d'}, 'every': '1d', 'aggregate': 'chart', 'fill': 'zero', 'asOf': '2024-01', 'align': '1d', 'horizon': '1d'}",
            "GET /api/v1/points?series=c ",
            "GET /api/v1/overview?series=a ",
            "GET /api/v1/turns?series=a&swing=1 ",
            "PUT /api/v1/watches/w {'query': {'like': {'series': 'a', 'start': 0, 'length': 2}, 'mode': 'exact'}, 'notify': []}",
            "GET /api/v1/watches/w ",
            "GET /api/v1/watches ",
            "POST /api/v1/points?series=a {'values': [1, 0, 9]}",
            "GET /api/v1/alerts?waitMs=60000 ",
            "DELETE /api/v1/watches/w ",
            "GET /api/v1/stats ",
            "DELETE /api/v1/series?name=b ",
            "GET /healthz ",
            "GET /metrics ",
            "GET /openapi.yaml ",
            "GET / ");

    @Test
    void describesTheServer(@TempDir Path folder) throws IOException {
        try (Engine index = Engine.openOrCreate(folder);
                Server server = new Server(index, Settings.local(0))) {
            Client client = new Client(server.uri());
            JsonNode api = new YAMLMapper().readTree(client.get("/openapi.yaml").body());
            api.at("/components/schemas").forEachEntry((name, schema) -> {
                boolean request = Set.of(
                                "Query",
                                "Like",
                                "Channel",
                                "Batch",
                                "NewPoints",
                                "PointsBatch",
                                "NewWatch",
                                "AnomalyQuery",
                                "MotifQuery")
                        .contains(name);
                assertEquals(
                        request,
                        schema.path("additionalProperties").isBoolean(),
                        name + ": only replies may gain fields");
                if (schema.has("properties")) {
                    // Every field of today's replies must still be described.
                    ((ObjectNode) schema).put("additionalProperties", false);
                }
            });
            Map<String, Set<String>> described = new TreeMap<>();
            api.get("paths")
                    .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> described.put(
                            method.toUpperCase(Locale.ROOT) + " " + path,
                            operation
                                    .path("parameters")
                                    .valueStream()
                                    .map(parameter -> (parameter.has("$ref")
                                            ? api.at(parameter
                                                    .get("$ref")
                                                    .asText()
                                                    .substring(1))
                                            : parameter))
                                    .filter(parameter ->
                                            parameter.get("in").asText().equals("query"))
                                    .map(parameter -> parameter.get("name").asText())
                                    .collect(Collectors.toSet()))));
            assertEquals(
                    server.routes().entrySet().stream()
                            .collect(Collectors.toMap(Map.Entry::getKey, route -> Set.copyOf(route.getValue()))),
                    described);
            assertEquals(
                    QueryFields.ALL.keySet(),
                    api.at("/components/schemas/Query/properties")
                            .propertyStream()
                            .map(Map.Entry::getKey)
                            .collect(Collectors.toSet()));
            QueryFields.ALL
                    .values()
                    .forEach(field ->
                            assertDescribed(field, api.at("/components/schemas/Query/properties/" + field.name())));
            Map.of("AnomalyQuery", DiscoverySpec.Kind.ANOMALIES, "MotifQuery", DiscoverySpec.Kind.MOTIFS)
                    .forEach((name, kind) -> {
                        JsonNode properties = api.at("/components/schemas/" + name + "/properties");
                        assertEquals(
                                kind.fields().keySet(),
                                properties
                                        .propertyStream()
                                        .map(Map.Entry::getKey)
                                        .collect(Collectors.toSet()));
                        properties.forEachEntry((field, schema) -> assertDescribed(
                                requireNonNull(kind.fields().get(field)),
                                schema.has("$ref")
                                        ? api.at(schema.get("$ref").asText().substring(1))
                                        : schema));
                    });
            for (String call : CALLS) {
                String[] parts = call.replace('\'', '"').split(" ", 3);
                String path = parts[1].replaceFirst("\\?.*", "").replace("/watches/w", "/watches/{name}");
                JsonNode operation = api.get("paths").get(path).get(parts[0].toLowerCase(Locale.ROOT));
                assertFits(api, operation.at("/requestBody/content/application~1json"), parts[2]);
                Client.Reply reply = client.send(parts[0], parts[1], parts[2]);
                assertEquals(call.contains("series=c") ? 404 : 200, reply.status(), reply.body());
                JsonNode response = reply.status() == 200
                        ? operation.at("/responses/200")
                        : api.at(
                                operation.at("/responses/default/$ref").asText().substring(1));
                JsonNode content = response.get("content")
                        .get(reply.headers()
                                .firstValue("Content-Type")
                                .orElseThrow()
                                .replaceFirst(";.*", ""));
                assertFits(api, content, reply.body());
                described.remove(parts[0] + " " + path);
            }
            assertEquals(204, client.send("POST", "/api/v1/write", "").status());
            described.remove("POST /api/v1/write");
            assertEquals(Map.of(), described);
        }
    }

    private static void assertFits(JsonNode api, JsonNode content, String body) throws IOException {
        if (content.has("schema")) {
            ObjectNode schema = content.get("schema").deepCopy();
            schema.set("components", api.get("components"));
            assertEquals(
                    Set.of(),
                    JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                            .getSchema(schema)
                            .validate(Queries.JSON.readTree(body)),
                    body);
        }
    }

    /** Holds a field's type, its range and its words to its declaration. */
    private static void assertDescribed(QueryField<?> field, JsonNode schema) {
        Map<FieldType.Syntax, String> types = Map.of(
                FieldType.Syntax.NUMBER,
                "number",
                FieldType.Syntax.INTEGER,
                "integer",
                FieldType.Syntax.SWITCH,
                "boolean",
                FieldType.Syntax.INTEGER_PAIR,
                "array");
        String type = types.get(field.type().syntax());
        if (type != null) {
            assertEquals(type, schema.path("type").asText(), field.name());
        }
        schema.path("enum").forEach(word -> field.read(word.asText()));
        if (schema.has("enum")) {
            assertEquals(
                    Set.copyOf(field.type().choices()),
                    schema.get("enum").valueStream().map(JsonNode::asText).collect(Collectors.toSet()),
                    field.name());
        }
        Map.of("minimum", -1, "maximum", 1).forEach((bound, beyond) -> {
            if (schema.has(bound)) {
                field.read(schema.get(bound).asDouble());
                assertThrows(
                        ShapeseekException.class,
                        () -> field.read(schema.get(bound).asDouble() + beyond),
                        field.name());
            }
        });
    }
}
