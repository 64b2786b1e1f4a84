package org.shapeseek.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.shard.ClusterDocuments;
import org.shapeseek.shard.TestShard;

/**
 * As much of OpenSearch's REST API as the client uses, for one index, over real shards. It starts at once, and can lose a
 * reply at a chosen moment, which real nodes cannot.
 */
final class StandInCluster implements Closeable {
    /** One search: its URL, the name of its call, and how many bytes all shards replied with. */
    record Searched(String url, String call, long bytes) {}

    private record Document(String source, long sequence) {}

    final List<Searched> searches = new CopyOnWriteArrayList<>();
    final Map<String, List<DirectoryReader>> pointsInTime = new ConcurrentHashMap<>();

    /** Runs once after the next swap of manifests has been made, whose reply is then lost. */
    final AtomicReference<Runnable> loseSwapReply = new AtomicReference<>();

    /** Runs once before the next swap of manifests is looked at. */
    final AtomicReference<Runnable> beforeSwap = new AtomicReference<>();

    /** Runs once after the next search, before its reply is sent. */
    final AtomicReference<Runnable> afterSearch = new AtomicReference<>();

    /** Runs once after the next write to the companion index of watches, whose reply is then lost. */
    final AtomicReference<Runnable> loseWatchReply = new AtomicReference<>();

    private final StandInDocuments watches = new StandInDocuments();
    private final List<TestShard> shards = new ArrayList<>();
    private final Map<String, Document> documents = new HashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private JsonNode definition;
    private long sequence;

    StandInCluster(int shardCount) throws IOException {
        while (shards.size() < shardCount) {
            shards.add(new TestShard());
        }
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    Cluster cluster() {
        URI node = URI.create("http://127.0.0.1:" + server.getAddress().getPort());
        return new Cluster(List.of(node), "i", shards.size(), 0, null, null);
    }

    private void handle(HttpExchange exchange) throws IOException {
        String url = exchange.getRequestURI().toString();
        boolean swap = url.endsWith("_bulk?refresh=true");
        runOnce(swap, beforeSwap);
        ObjectNode reply = RestClient.JSON.createObjectNode();
        int status;
        try {
            status = answer(
                    exchange.getRequestMethod(),
                    url,
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8),
                    reply);
        } catch (IOException | RuntimeException e) {
            status = 400;
            reply.put("error", e.toString());
        }
        runOnce(url.contains("/_search?"), afterSearch);
        if (runOnce(swap, loseSwapReply)
                || runOnce(
                        exchange.getRequestMethod().equals("PUT") && url.startsWith("/i.watches/"), loseWatchReply)) {
            status = 504;
        }
        byte[] bytes = RestClient.JSON.writeValueAsBytes(reply);
        exchange.getResponseHeaders().add("Content-Type", "application/json");
        // On a connection that stays open, each reply would wait 40 ms for a delayed acknowledgement.
        exchange.getResponseHeaders().add("Connection", "close");
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
        exchange.close();
    }

    private static boolean runOnce(boolean now, AtomicReference<Runnable> hook) {
        Runnable action = now ? hook.getAndSet(null) : null;
        if (action != null) {
            action.run();
        }
        return action != null;
    }

    private synchronized int answer(String method, String url, String body, ObjectNode reply) throws IOException {
        String path = URI.create(url).getPath();
        if (path.startsWith("/i.watches")) {
            return watches.answer(method, URI.create(url), body, reply);
        }
        if (path.startsWith("/i/_doc/")) {
            return get(path.substring("/i/_doc/".length()), reply) ? 200 : 404;
        }
        switch (method + " " + path) {
            case "PUT /i" -> definition = RestClient.JSON.readTree(body);
            case "GET /i/_mapping" -> {
                reply.set("i", definition);
                return definition == null ? 404 : 200;
            }
            case "POST /i/_mget" -> {
                ArrayNode found = reply.putArray("docs");
                RestClient.JSON
                        .readTree(body)
                        .get("docs")
                        .forEach(wanted -> get(wanted.get("_id").asText(), found.addObject()));
            }
            case "POST /i/_bulk" -> bulk(body.lines().iterator(), reply.putArray("items"));
            case "POST /i/_search", "POST /_search" -> search(url, RestClient.JSON.readTree(body), reply);
            case "POST /i/_search/point_in_time" -> {
                String id = Long.toString(++sequence);
                pointsInTime.put(id, readers());
                complete(reply.put("pit_id", id));
            }
            case "DELETE /_search/point_in_time" ->
                IOUtils.close(pointsInTime.remove(
                        RestClient.JSON.readTree(body).at("/pit_id/0").asText()));
            case "POST /i/_refresh", "GET /i/_stats/store" -> {}
            default -> throw new IOException("no such route: " + method + " " + url);
        }
        return 200;
    }

    private boolean get(String id, ObjectNode reply) {
        Document found = documents.get(id);
        reply.put("found", found != null);
        if (found != null) {
            reply.put("_seq_no", found.sequence).put("_primary_term", 1);
            reply.putObject("_source").put(ClusterDocuments.NAME, found.source);
        }
        return found != null;
    }

    private void bulk(Iterator<String> lines, ArrayNode results) throws IOException {
        while (lines.hasNext()) {
            JsonNode line = RestClient.JSON.readTree(lines.next());
            String verb = line.fieldNames().next();
            JsonNode action = line.get(verb);
            String source = verb.equals("delete")
                    ? null
                    : RestClient.JSON
                            .readTree(lines.next())
                            .get(ClusterDocuments.NAME)
                            .asText();
            String id = action.get("_id").asText();
            Document old = documents.get(id);
            boolean conflict = action.has("if_seq_no")
                    ? old == null || old.sequence != action.get("if_seq_no").asLong()
                    : verb.equals("create") && old != null;
            results.addObject().putObject(verb).put("status", conflict ? 409 : 200);
            TestShard shard =
                    shards.get(Math.floorMod(action.get("routing").asText().hashCode(), shards.size()));
            if (!conflict && source == null) {
                shard.delete(id);
                documents.remove(id);
            } else if (!conflict) {
                shard.put(id, source);
                documents.put(id, new Document(source, ++sequence));
            }
        }
    }

    private void search(String url, JsonNode request, ObjectNode reply) throws IOException {
        boolean held = request.has("pit");
        List<DirectoryReader> readers =
                held ? pointsInTime.get(request.at("/pit/id").asText()) : readers();
        ArrayNode replies =
                complete(reply).putObject("aggregations").putObject("call").putArray("replies");
        long bytes = 0;
        for (DirectoryReader reader : readers) {
            byte[] answer =
                    TestShard.reply(request.at("/aggs/call/shapeseek/call").binaryValue(), reader, _ -> {});
            replies.add(answer);
            bytes += answer.length;
        }
        byte[] message = request.at("/aggs/call/shapeseek/call").binaryValue();
        String call = new DataInputStream(new ByteArrayInputStream(message, 1, message.length - 1)).readUTF();
        searches.add(new Searched(url, call, bytes));
        if (!held) {
            IOUtils.close(readers);
        }
    }

    private ObjectNode complete(ObjectNode reply) {
        reply.putObject("_shards").put("total", shards.size()).put("successful", shards.size());
        return reply;
    }

    private List<DirectoryReader> readers() throws IOException {
        List<DirectoryReader> readers = new ArrayList<>();
        for (TestShard shard : shards) {
            readers.add(shard.reader());
        }
        return readers;
    }

    @Override
    public void close() throws IOException {
        server.stop(0);
        threads.close();
        IOUtils.close(shards);
    }
}
