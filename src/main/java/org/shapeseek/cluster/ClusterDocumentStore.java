package org.shapeseek.cluster;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.watch.store.DocumentStore;
import org.shapeseek.watch.store.ExpiringLease;

/** Keeps watches and alerts in a plain companion index. Documents are only read by id from the primary, so no refresh is needed. */
final class ClusterDocumentStore implements DocumentStore {
    private static final String DEFINITION = """
            {"settings": {"number_of_shards": 1, "auto_expand_replicas": "0-1", "translog.durability": "request"},
             "mappings": {"enabled": false}}""";

    private final RestClient rest;
    private final String index;
    private final String location;
    private volatile boolean created;

    ClusterDocumentStore(RestClient rest, Cluster cluster) {
        this.rest = rest;
        this.index = "/" + cluster.index() + ".watches";
        this.location = cluster + ".watches";
    }

    @Override
    public String location(String key) {
        return location + "/_doc/" + key;
    }

    @Override
    public @Nullable Document get(String key) throws IOException {
        JsonNode found = find(key, "");
        return found == null
                ? null
                : new Document(
                        Base64.getDecoder().decode(found.at("/_source/bytes").asText()), versionIn(found));
    }

    @Override
    public @Nullable String version(String key) throws IOException {
        JsonNode found = find(key, "&_source=false");
        return found == null ? null : versionIn(found);
    }

    private @Nullable JsonNode find(String key, String options) throws IOException {
        RestClient.Reply reply =
                rest.send("GET", index + "/_doc/" + key + "?preference=_primary" + options, "", Cancellation.NONE);
        if (reply.status() == 404 && reply.body().at("/error/type").asText().equals("index_not_found_exception")) {
            created = false;
            return null;
        }
        return reply.status() == 404 && reply.body().has("found") ? null : reply.ok();
    }

    /** A version is the condition that a write puts in its URL. */
    private static String versionIn(JsonNode reply) {
        return "if_seq_no=" + reply.path("_seq_no").asLong() + "&if_primary_term="
                + reply.path("_primary_term").asLong();
    }

    @Override
    public @Nullable String put(String key, byte[] bytes, @Nullable String expected) throws IOException {
        if (expected == null && !created) {
            RestClient.Reply reply = rest.send("PUT", index, DEFINITION, Cancellation.NONE);
            if (!reply.body().at("/error/type").asText().equals("resource_already_exists_exception")) {
                reply.ok();
            }
            created = true;
        }
        RestClient.Reply reply = rest.send(
                "PUT",
                index + "/_doc/" + key + "?" + requireNonNullElse(expected, "op_type=create"),
                RestClient.JSON.createObjectNode().put("bytes", bytes).toString(),
                Cancellation.NONE);
        if (reply.status() != 409) {
            return versionIn(reply.ok());
        }
        Document stored = get(key); // A write whose reply was lost conflicts with itself when it is sent again.
        return stored != null && Arrays.equals(stored.bytes(), bytes) ? stored.version() : null;
    }

    @Override
    public void delete(String key) throws IOException {
        RestClient.Reply reply = rest.send("DELETE", index + "/_doc/" + key, "", Cancellation.NONE);
        if (reply.status() != 404) {
            reply.ok();
        }
    }

    @Override
    public Lease newLease() {
        return new ExpiringLease(this, System::nanoTime);
    }

    @Override
    public Duration pollInterval() {
        return Duration.ofMillis(250);
    }
}
