package org.shapeseek.http;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Engine;
import org.shapeseek.field.QueryField;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.query.Mode;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.Ties;
import org.shapeseek.series.EnumWords;

/** Holds what the server publishes about fields against what its searches accept. */
class FieldsRouteTest {
    private static final Map<String, String> SAMPLES =
            Map.of("text", "\"equal\"", "number", "1", "integer", "1", "switch", "true", "integer-pair", "[1, 3]");

    private static List<String> words(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    @Test
    void aSearchRefusesAnOptionInJustTheModesThatAreNotListed(@TempDir Path folder) throws IOException {
        try (Engine index = Engine.openOrCreate(folder);
                Server server = new Server(index, Settings.local(0))) {
            Client client = new Client(server.uri());
            Map<String, JsonNode> fields = new LinkedHashMap<>();
            new ObjectMapper()
                    .readTree(client.get("/api/v1/fields").body())
                    .get("fields")
                    .forEach(field -> fields.put(field.get("name").asText(), field));
            assertEquals(QueryFields.ALL.keySet(), fields.keySet());
            assertEquals(
                    EnumWords.of(Ties.class),
                    words(requireNonNull(fields.get("ties")).get("choices")));
            assertEquals(
                    "--min-similarity",
                    requireNonNull(fields.get("minSimilarity")).get("flag").asText());
            assertEquals(
                    ChannelEntry.FIELDS.keySet(),
                    Set.copyOf(requireNonNull(fields.get("with")).get("fields").findValuesAsText("name")));
            List<String> modes = words(requireNonNull(fields.get("mode")).get("choices"));
            assertEquals(EnumWords.of(Mode.class), modes);
            for (QueryField<?> option : QueryFields.MODE_OPTIONS) {
                JsonNode field = requireNonNull(fields.get(option.name()));
                String value = field.get("syntax").asText().equals("text") && !field.has("choices")
                        ? "1"
                        : SAMPLES.get(field.get("syntax").asText());
                List<String> taking = new ArrayList<>();
                for (String mode : modes) {
                    String body =
                            "{\"pattern\": [1, 2], \"mode\": \"%s\", \"%s\": %s}".formatted(mode, option.name(), value);
                    if (!client.send("POST", "/api/v1/search", body).body().contains("does not use")) {
                        taking.add(mode);
                    }
                }
                assertEquals(taking, words(field.get("modes")), option.name());
            }
        }
    }
}
