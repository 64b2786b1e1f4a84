package org.shapeseek.query;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.testing.Queries;

class QueryCodecTest {
    private static byte[] bytes(Query query) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        QueryCodec.write(query, new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private static Query read(byte[] bytes) throws IOException {
        return QueryCodec.read(new DataInputStream(new ByteArrayInputStream(bytes)));
    }

    /** All that a shard's answer depends on, but for the pattern's values. */
    private static List<Object> parts(Query query) {
        Where where = query.where();
        return Arrays.asList(
                query.rule,
                query.target instanceof Target.Steps steps ? steps.text() : null,
                query.source(),
                where.series().toString(),
                where.labels(),
                where.from(),
                where.to(),
                where.maxGap(),
                query.spacing(),
                query.limit(),
                query.horizon(),
                query.strategy());
    }

    @Test
    void everyKindOfQueryArrivesAsItWasSent() throws IOException {
        List<String> extras = List.of(
                "{}",
                "{'labels': {'unit': '€', 'a': 'b'}, 'horizon': 7, 'strategy': 'sweep'}",
                "{'from': '2024-01-31', 'to': '2024-03-01T10:00:00.5Z', 'maxGap': '4d'}",
                "{'from': -0.1, 'maxGap': 2.5}");
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            double[] window = random.doubles(2 + random.nextInt(12), -9, 9).toArray();
            ObjectNode body = Queries.search(random, Queries.pick(random, Queries.KINDS), window);
            Query sent = Queries.query(body.setAll(Queries.json(Queries.pick(random, extras))));
            if (sent.target instanceof Target.Values pattern && random.nextBoolean()) {
                sent = sent.withPattern(pattern.values, new Example.At("Zürich", 1L << 40, window.length));
            }
            Query arrived = read(bytes(sent));
            assertEquals(parts(sent), parts(arrived), body.toString());
            if (sent.target instanceof Target.Values pattern) {
                assertArrayEquals(pattern.values, ((Target.Values) arrived.target).values, body.toString());
            }
        }
    }

    /** A word in the message is swapped for one of the same length that a later client might send. */
    @ParameterizedTest
    @CsvSource({"lookback, smoothed", "maxGap, minGap", "EXACT, FUZZY"})
    void whatALaterClientAddsIsRefusedAndNotIgnored(String known, String unknown) throws IOException {
        Query query =
                Queries.query(Queries.json("{'pattern': [1, 3, 2], 'mode': 'exact', 'lookback': 1, 'maxGap': 2}"));
        byte[] later =
                new String(bytes(query), ISO_8859_1).replace(known, unknown).getBytes(ISO_8859_1);
        String message = assertThrows(IOException.class, () -> read(later)).getMessage();
        assertTrue(message.contains(unknown) && message.contains("upgrade the plugin"), message);
    }
}
