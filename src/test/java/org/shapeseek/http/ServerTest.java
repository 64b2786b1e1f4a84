package org.shapeseek.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.series.Series;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Queries;

class ServerTest {
    private static Shapeseek index;
    private static Server server;
    private static Client client;

    @BeforeAll
    static void start(@TempDir Path folder) {
        index = Shapeseek.openOrCreate(folder);
        index.add(Series.of("a", 9, 10, 15, 19, 12, 11, 18, 23, 22, 26, 7, 14, 16, 21, 17, 13, 20, 25, 24, 8));
        index.add(Series.of("b/ü", 0.5, 2)
                .withTimes(List.of(Time.parse("2024-01-01"), Time.parse("2024-01-02")))
                .withLabels(Map.of("k", "v")));
        server = new Server(index, "127.0.0.1", 0);
        client = new Client(server.uri());
    }

    @AfterAll
    static void stop() {
        server.close();
        index.close();
    }

    @Test
    void searches() throws IOException {
        JsonNode result = client.post(
                        "/api/v1/search",
                        "{'pattern': [14,17,20,18,12,15,23,22], 'mode': 'delta-gamma', 'delta': 2, 'gamma': 6, 'limit': 1}")
                .ok();
        assertEquals(
                Queries.json(
                        "{'series': 'a', 'start': 11, 'from': 11, 'to': 18, 'distance': 4, 'values': [14,16,21,17,13,20,25,24]}"),
                result.get("hits").get(0));
        assertEquals(2, result.get("total").asInt());
        assertEquals(13, result.at("/plan/windows").asInt());
        assertTrue(client.post("/api/v1/search", "{'pattern': [1, 2], 'series': 'b*'}")
                .ok()
                .get("total")
                .isNull());
    }

    @Test
    void listsSeriesByPage() throws IOException {
        assertEquals(
                Queries.json(
                        "{'series': [{'name': 'b/ü', 'points': 2, 'from': '2024-01-01', 'to': '2024-01-02', 'labels': {'k': 'v'}}], 'total': 2}"),
                client.get("/api/v1/series?after=a&limit=1").ok());
        assertEquals(1, client.get("/api/v1/series?match=b*").ok().get("total").asInt());
    }

    @Test
    void readsPointsUpToTheEnd() throws IOException {
        assertEquals(
                Queries.json("{'series': 'a', 'start': 18, 'times': [18, 19], 'values': [24, 8]}"),
                client.get("/api/v1/points?series=a&start=18&length=5").ok());
        assertEquals(
                0,
                client.get("/api/v1/points?series=a&start=9223372036854775807")
                        .ok()
                        .get("values")
                        .size());
        assertEquals("ok", client.get("/healthz").ok().get("status").asText());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            POST | /api/v1/search | {'patern': [1, 2]}                 | 400 | patern  | did you mean
            POST | /api/v1/search | {'pattern': [1, '2']}              | 400 | pattern | must be numbers
            POST | /api/v1/search | {'pattern': [1, 1e999]}            | 400 | pattern | finite
            POST | /api/v1/search | {'pattern': [1, 2], 'limit': 1.5}  | 400 | limit   | an integer, got 1.5
            POST | /api/v1/search | {'pattern': [1, 2], 'limit': 10001}| 400 | limit   | from 0 to 10000
            POST | /api/v1/search | {'pattern': [1, 2], 'lookback': 1} | 400 | lookback| does not use
            POST | /api/v1/search | {'pattern': [1, 2]                 | 400 | ""      | must be JSON
            POST | /api/v1/search | []                                 | 400 | ""      | a JSON object
            POST | /api/v1/search | ""                                 | 400 | ""      | got nothing
            GET  | /api/v1/search | ""                                 | 405 | ""      | another method
            GET  | /nowhere       | ""                                 | 404 | ""      | no route
            GET  | /api/v1/points | ""                                 | 400 | series  | needs the parameter
            GET  | /api/v1/points?series=c | ""                        | 404 | series  | no series named
            GET  | /api/v1/points?series=a&start=-1 | ""               | 400 | start   | 0 or more, got -1
            GET  | /api/v1/series?mach=a | ""                          | 400 | mach    | did you mean
            """)
    void errorsHaveOneForm(String method, String path, String body, int status, String field, String cause)
            throws IOException {
        Client.Reply reply = client.send(method, path, body.replace('\'', '"'));
        JsonNode error = reply.json().get("error");
        assertEquals(status, reply.status(), reply.body());
        assertEquals(field, error.path("field").asText());
        assertTrue(
                error.get("code").isTextual() && error.get("message").asText().contains(cause), reply.body());
    }
}
