package org.shapeseek.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.engine.Engine;
import org.shapeseek.series.Series;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Queries;

class ServerTest {
    private static Engine index;
    private static Server server;
    private static Client client;

    @BeforeAll
    static void start(@TempDir Path folder) {
        index = Engine.openOrCreate(folder);
        index.add(Series.of("a", 9, 10, 15, 19, 12, 11, 18, 23, 22, 26, 7, 14, 16, 21, 17, 13, 20, 25, 24, 8));
        index.add(Series.of("b/ü", 0.5, 2)
                .withTimes(List.of(Time.parse("2024-01-01"), Time.parse("2024-01-02")))
                .withLabels(Map.of("k", "v")));
        server = new Server(index, Settings.local(0));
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
                        "{'series': 'a', 'start': 11, 'length': 8, 'from': 11, 'to': 18, 'distance': 4, 'values': [14,16,21,17,13,20,25,24]}"),
                result.get("hits").get(0));
        assertEquals(2, result.get("total").asInt());
        assertEquals(13, result.at("/plan/windows").asInt());
        assertTrue(client.post("/api/v1/search", "{'pattern': [1, 2], 'series': 'b*'}")
                .ok()
                .get("total")
                .isNull());
    }

    @Test
    void aContourThatMixesSignsAndLettersHasANote() throws IOException {
        JsonNode result = client.post("/api/v1/search", "{'contour': 'U+D+'}").ok();
        assertTrue(result.at("/notes/0").asText().contains("read as \"UUDU\""), result.toString());
    }

    @Test
    void aBadQueryInABatchFailsAlone() throws IOException {
        JsonNode results = client.post(
                        "/api/v1/search/batch",
                        "{'queries': [{'contour': 'U3'}, {'pattern': [1]}, 7, {'pattern': 'C4 E4', 'limit': 1}]}")
                .ok()
                .get("results");
        assertEquals(
                List.of("2", "pattern", "bad_input", "0"),
                Stream.of("/0/total", "/1/error/field", "/2/error/code", "/3/hits/0/distance")
                        .map(path -> results.at(path).asText())
                        .toList());
    }

    @Test
    void streamsEveryHit() throws IOException {
        assertEquals(
                "series,start,from,to,distance,values,renaming,next,length,similarity,turns,confirmed,confirmed_time,change,change_percent\na,0,0,3,0,\"[9,10,15,19]\",,[12],4,,,,,-7,-36.8421053\na,10,10,13,0,\"[7,14,16,21]\",,[17],4,,,,,-4,-19.047619\n",
                client.post("/api/v1/search/all?format=csv", "{'contour': 'U3', 'horizon': 1}")
                        .body());
        assertEquals(
                12,
                client.post("/api/v1/search/all", "{'contour': 'U'}")
                        .body()
                        .lines()
                        .count());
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
            POST | /api/v1/search | {'pattern': [1, '2']}              | 400 | pattern | finite numbers
            POST | /api/v1/search | {'pattern': [1, 1e999]}            | 400 | pattern | finite
            POST | /api/v1/search | {'pattern': [1, 2], 'limit': 1.5}  | 400 | limit   | an integer, got 1.5
            POST | /api/v1/search | {'pattern': [1, 2], 'limit': 10001}| 400 | limit   | from 0 to 10000
            POST | /api/v1/search | {'pattern': [1, 2], 'lookback': 1} | 400 | lookback| does not use
            POST | /api/v1/search | {'pattern': [1, 2]                 | 400 | ""      | must be JSON
            POST | /api/v1/search | []                                 | 400 | ""      | a JSON object
            POST | /api/v1/search | ""                                 | 400 | ""      | got nothing
            POST | /api/v1/search | {'like': {'series': 'a'}}          | 400 | like    | with last
            POST | /api/v1/search | {'like': {'series': 'a', 'start': 1}} | 400 | like.length | must be given
            POST | /api/v1/search | {'like': {'series': 'a', 'last': 21}} | 400 | like.last | has 20 points
            POST | /api/v1/search | {'like': {'series': 'c', 'last': 2}} | 404 | like.series | no series
            POST | /api/v1/search | {'like': {'series': 'a', 'from': 3, 'to': 3}} | 400 | like | 2 to 512 points, got 1
            POST | /api/v1/search | {'pattern': [1, 2], 'from': 'May'} | 400 | from    | ISO 8601
            POST | /api/v1/search | {'pattern': [1, 2], 'from': 5, 'to': 4} | 400 | to | before
            POST | /api/v1/search | {'pattern': [1, 2], 'maxGap': '4y'} | 400 | maxGap | such as 90s
            POST | /api/v1/search | {'pattern': [1, 2], 'series': 'a', 'maxGap': '4d'} | 400 | maxGap | are numbered
            POST | /api/v1/search | {'pattern': [1, 2], 'labels': {'k': 1}} | 400 | labels | of strings
            POST | /api/v1/search | {'pattern': [1, 2], 'horizon': 0}  | 400 | horizon | from 1 to
            POST | /api/v1/search | {'pattern': [1, 2], 'timeoutMs': 1e-6} | 408 | timeoutMs | ran past
            POST | /api/v1/search/all | {'pattern': [1, 2]}            | 400 | mode    | nearest
            POST | /api/v1/search/all?format=csv | {'pattern': [1, 2]} | 400 | mode | give minSimilarity
            POST | /api/v1/search/batch | {}                           | 400 | queries | must be given
            PUT  | /api/v1/points?series=c | {'values': [null]}        | 400 | values  | at least one
            PUT  | /api/v1/points?series=c | {'values': [1], 'times': []} | 400 | times | as many as
            PUT  | /api/v1/points?series=c | {'values': [1], 'times': [1700000000000000001]} | 400 | times | 16 digits
            POST | /api/v1/points?series=a | {'values': [1], 'times': [3]} | 409 | values | at 3 it has 19, got 1
            POST | /api/v1/files?name=x.csv | a,b                      | 400 | ""      | x.csv: it holds no numbers
            DELETE | /api/v1/series?name=c | ""                        | 404 | name    | no series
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

    @Test
    void anUploadsErrorSpellsOptionsAsParametersAndLeavesTheUsersTextAlone() throws IOException {
        assertEquals(
                "f.csv: line 2: dates such as \"01/02/2020\" could have the day or the month first; "
                        + "pass timeFormat=dmy or timeFormat=mdy",
                uploadError("d,v\n01/02/2020,1\n"));
        assertEquals(
                "f.csv: line 4: \"%s --key\" is not a number; correct it, or pass it to missing=...",
                uploadError("@relation r\n@attribute series_name string\n@data\na:1,%s --key\n"));
    }

    private String uploadError(String file) throws IOException {
        Client.Reply reply = client.send("POST", "/api/v1/files?name=f.csv&dryRun=true", file);
        assertEquals(400, reply.status(), reply.body());
        return reply.json().get("error").get("message").asText();
    }
}
