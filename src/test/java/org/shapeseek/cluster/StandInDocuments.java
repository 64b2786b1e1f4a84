package org.shapeseek.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;

/** A plain OpenSearch index whose documents are read and written by id, with conditions. */
final class StandInDocuments {
    private record Document(JsonNode source, long sequence) {}

    private final Map<String, Document> documents = new HashMap<>();
    private boolean exists;
    private long sequence;

    int answer(String method, URI url, String body, ObjectNode reply) throws IOException {
        if (!url.getPath().contains("/_doc/")) {
            boolean existed = exists;
            exists = true;
            return existed ? error(reply, 400, "resource_already_exists_exception") : 200;
        }
        if (!exists) {
            return error(reply, 404, "index_not_found_exception");
        }
        Document found = documents.get(url.getPath());
        if (method.equals("DELETE")) {
            return documents.remove(url.getPath()) == null ? 404 : 200;
        }
        if (method.equals("PUT")) {
            if (!url.getQuery()
                    .equals(found == null ? "op_type=create" : "if_seq_no=" + found.sequence + "&if_primary_term=1")) {
                return error(reply, 409, "version_conflict_engine_exception");
            }
            found = new Document(RestClient.JSON.readTree(body), sequence++);
            documents.put(url.getPath(), found);
        } else if (found == null) {
            reply.put("found", false);
            return 404;
        } else if (!url.getQuery().contains("_source=false")) {
            reply.set("_source", found.source);
        }
        reply.put("_seq_no", found.sequence).put("_primary_term", 1);
        return 200;
    }

    private static int error(ObjectNode reply, int status, String type) {
        reply.putObject("error").put("type", type);
        return status;
    }
}
