package org.shapeseek.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.shapeseek.json.Json;

/** Calls a server that a test started. */
public record Client(URI base) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** A response. */
    public record Reply(int status, String body, HttpHeaders headers) {
        public JsonNode json() {
            return Json.parse(body.getBytes(UTF_8), 99);
        }

        public JsonNode ok() {
            assertEquals(200, status, body);
            return json();
        }
    }

    /** Sends a body as it is, with headers as names and values in turn. */
    public Reply send(String method, String path, String body, String... headers) throws IOException {
        return send(method, path, body.getBytes(UTF_8), headers);
    }

    public Reply send(String method, String path, byte[] body, String... headers) throws IOException {
        HttpRequest.Builder request = HttpRequest.newBuilder(base.resolve(path))
                .method(
                        method,
                        body.length == 0
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofByteArray(body));
        try {
            HttpResponse<String> response = HTTP.send(
                    (headers.length > 0 ? request.headers(headers) : request).build(),
                    HttpResponse.BodyHandlers.ofString());
            return new Reply(response.statusCode(), response.body(), response.headers());
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    public Reply get(String path) throws IOException {
        return send("GET", path, "");
    }

    /** Posts JSON that is written with single quotes. */
    public Reply post(String path, String body) throws IOException {
        return send("POST", path, body.replace('\'', '"'));
    }
}
