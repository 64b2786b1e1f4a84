package org.shapeseek.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.IORunnable;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.shard.ClusterDocuments;
import org.shapeseek.text.Text;

/** Writes documents in requests of bounded size. A bulk request is not atomic: each item succeeds or fails on its own. */
final class BulkRequestWriter {
    private static final int MAX_CHARACTERS = 4 << 20;

    /**
     * One action and, unless it deletes, its document.
     *
     * @param onConflict what to do if the document is not as the action expects it
     */
    record Item(ObjectNode action, @Nullable String document, IORunnable onConflict) {}

    private final RestClient rest;
    private final String path;
    private List<Item> items = new ArrayList<>();
    private int characters;

    /** With {@code refresh}, what has been flushed is searchable on every copy. */
    BulkRequestWriter(RestClient rest, String index, boolean refresh) {
        this.rest = rest;
        this.path = "/" + index + "/_bulk?refresh=" + refresh;
    }

    /** Adds an item, and sends a request if that fills one. Threads may call it at once. */
    void add(Item item) throws IOException {
        List<Item> full = List.of();
        synchronized (this) {
            items.add(item);
            characters += 200 + (item.document == null ? 0 : item.document.length());
            if (characters > MAX_CHARACTERS) {
                full = take();
            }
        }
        send(full);
    }

    void flush() throws IOException {
        send(take());
    }

    private synchronized List<Item> take() {
        List<Item> taken = items;
        items = new ArrayList<>();
        characters = 0;
        return taken;
    }

    private void send(List<Item> all) throws IOException {
        List<Item> left = all;
        for (int tries = 1; !left.isEmpty(); tries++) {
            StringBuilder body = new StringBuilder();
            left.forEach(item -> body.append(item.action)
                    .append(
                            item.document == null
                                    ? "\n"
                                    : "\n{\"" + ClusterDocuments.NAME + "\":\"" + item.document + "\"}\n"));
            JsonNode results = rest.send("POST", path, body.toString(), Cancellation.NONE)
                    .ok()
                    .path("items");
            if (results.size() != left.size()) {
                throw new IOException(
                        "the cluster answered for " + results.size() + " of " + Text.count(left.size(), "document"));
            }
            List<Item> again = new ArrayList<>();
            IOException refusal = null;
            for (int i = 0; i < left.size(); i++) {
                JsonNode result = results.get(i).elements().next();
                int status = result.path("status").asInt();
                if (status == 409) {
                    left.get(i).onConflict.run();
                } else if (result.has("error")) {
                    refusal = RestClient.failure(status, result.get("error"));
                    if (!RestClient.isRetryable(status) && status != 500) { // A node that dies gives its items a 500.
                        throw refusal;
                    }
                    again.add(left.get(i));
                }
            }
            if (refusal != null && !RestClient.backOff(tries, Cancellation.NONE)) {
                throw refusal;
            }
            left = again;
        }
    }
}
