package org.shapeseek.delivery;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;
import org.shapeseek.json.Json;

/** A webhook on loopback, which keeps what it is sent. */
public final class Receiver implements AutoCloseable {
    /** In place of a status: it never answers. */
    static final int SILENT = 0;

    /** In place of a status: it answers 200, and never ends the body. */
    static final int ENDLESS = 1;

    record Post(String uri, String authorization, JsonNode body, int status) {
        List<Long> ids() {
            return body.get("alerts")
                    .valueStream()
                    .map(alert -> alert.get("id").asLong())
                    .toList();
        }
    }

    final List<Post> posts = new CopyOnWriteArrayList<>();
    volatile ToIntFunction<JsonNode> status = _ -> 200;
    private final HttpServer server;

    public Receiver() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    private void answer(HttpExchange exchange) throws IOException {
        JsonNode body = Json.parse(exchange.getRequestBody().readAllBytes(), 99);
        int answer = status.applyAsInt(body);
        posts.add(new Post(
                exchange.getRequestURI().toString(),
                String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")),
                body,
                answer));
        if (answer == ENDLESS) {
            exchange.sendResponseHeaders(200, Long.MAX_VALUE);
            exchange.getResponseBody().flush();
        } else if (answer != SILENT) {
            exchange.getResponseHeaders().add("Location", "/redirected");
            exchange.sendResponseHeaders(answer, -1);
            exchange.close();
        }
    }

    String address() {
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    public Target as(String name) {
        return Target.parse(Target.Kind.WEBHOOK, name + "=http://" + address(), "test");
    }

    /** The ids of the alerts that it has accepted, in their order. */
    public List<Long> accepted() {
        return posts.stream()
                .filter(post -> post.status == 200 || post.status == ENDLESS)
                .flatMap(post -> post.ids().stream())
                .toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
