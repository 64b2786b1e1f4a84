package org.shapeseek.query;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.field.RawValue;
import org.shapeseek.json.Requests;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Seeds;

class QueryCodecTest {
    private static byte[] bytes(SearchSpec query) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        QueryCodec.write(query, new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private static SearchSpec read(byte[] bytes) throws IOException {
        return QueryCodec.read(new DataInputStream(new ByteArrayInputStream(bytes)));
    }

    @Test
    void everyKindOfQueryArrivesAsItWasSent() throws IOException {
        List<String> extras = List.of(
                "{}",
                "{'labels': {'unit': '€', 'a': 'b'}, 'horizon': 7, 'strategy': 'sweep'}",
                "{'from': '2024-01-31', 'to': '2024-03-01T10:00:00.5Z', 'maxGap': '4d'}",
                "{'from': -0.1, 'maxGap': 2.5}");
        for (int seed = 0; seed < 300; seed++) {
            Random random = Seeds.random(seed);
            double[] window = random.doubles(2 + random.nextInt(12), -9, 9).toArray();
            ObjectNode body = Queries.search(random, Queries.pick(random, Queries.KINDS), window);
            SearchSpec sent = Requests.search(body.setAll(Queries.json(Queries.pick(random, extras))));
            if (body.has("pattern") && random.nextBoolean()) {
                sent = sent.withExample(sent.pattern(), List.of(), new Example.At("Zürich", 1L << 40, window.length));
            }
            SearchSpec arrived = read(bytes(sent));
            assertEquals(given(sent), given(arrived));
            assertEquals(sent.source(), arrived.source());
        }
    }

    private static JsonNode given(SearchSpec spec) {
        Map<String, Object> raw = new HashMap<>(spec.fields().raw());
        raw.values().removeIf(RawValue.NULL::equals);
        return Queries.JSON.valueToTree(raw);
    }

    /** A word in the message is swapped for one of the same length that a later client might send. */
    @ParameterizedTest
    @CsvSource({"lookback, smoothed", "maxGap, minGap", "exact, fuzzy"})
    void whatALaterClientAddsIsRefusedAndNotIgnored(String known, String unknown) throws IOException {
        SearchSpec query =
                Requests.search(Queries.json("{'pattern': [1, 3, 2], 'mode': 'exact', 'lookback': 1, 'maxGap': 2}"));
        byte[] later =
                new String(bytes(query), ISO_8859_1).replace(known, unknown).getBytes(ISO_8859_1);
        String message = assertThrows(IOException.class, () -> read(later)).getMessage();
        assertTrue(message.contains(unknown) && message.contains("upgrade the plugin"), message);
    }
}
