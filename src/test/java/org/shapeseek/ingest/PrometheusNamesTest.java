package org.shapeseek.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PrometheusNamesTest {
    @Test
    void longNamesThatStartAlikeAreShortenedAndStayApart() throws IOException {
        String result = "{\"metric\": {\"id\": \"" + "x".repeat(1200) + "ENDING\"}, \"values\": [[0, \"1\"]]}";
        String reply = "{\"result\": [" + result.replace("ENDING", "a") + "," + result.replace("ENDING", "b") + "]}";
        IngestResult read = IngestResult.of("f.json", reply.getBytes(UTF_8));
        assertEquals(
                List.of(1000, 1000),
                read.series().keySet().stream().map(String::length).toList(),
                read.errors());
        assertTrue(read.notes().contains("shortened"), read.notes());
    }
}
