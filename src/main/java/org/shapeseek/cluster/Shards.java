package org.shapeseek.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.Profile;
import org.shapeseek.query.Watch;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.shard.Call;
import org.shapeseek.shard.Documents;

/** Puts calls to the shards, as searches with the plugin's aggregation. It gives every shard's answer or an error. */
final class Shards implements Closeable {
    private static final String KEEP_ALIVE = "5m";

    private final Rest rest;
    private final String index;
    private final Profile profile;
    private final @Nullable String pointInTime;

    /** Lasting shards are held at one point in time until they are closed. */
    Shards(Rest rest, String index, Profile profile, boolean lasting) throws IOException {
        this.rest = rest;
        this.index = index;
        this.profile = profile;
        this.pointInTime = lasting
                ? whole(
                                "/" + index + "/_search/point_in_time?allow_partial_pit_creation=false&keep_alive="
                                        + KEEP_ALIVE,
                                "",
                                Watch.NONE)
                        .path("pit_id")
                        .asText()
                : null;
    }

    /** The id of a series' manifest, and the routing of all its documents. An id is too short for a name. */
    static String key(String series) {
        try {
            return Base64.getUrlEncoder()
                    .withoutPadding()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(series.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }

    /** Each shard's answers. */
    <Q, A> List<List<A>> ask(Call<Q, A> call, Q question, Watch watch) throws IOException {
        ObjectNode body = Rest.JSON.createObjectNode().put("size", 0).put("track_total_hits", false);
        body.putObject("aggs").putObject("call").putObject(Documents.NAME).put("call", call.ask(profile, question));
        String path = "/_search?allow_partial_search_results=false&request_cache=false";
        if (pointInTime != null) {
            body.putObject("pit").put("id", pointInTime).put("keep_alive", KEEP_ALIVE);
        } else {
            path = "/" + index + path + (question instanceof Call.About about ? "&routing=" + key(about.series()) : "");
        }
        JsonNode response = whole(path, body.toString(), watch);
        JsonNode replies = response.at("/aggregations/call/replies");
        if (replies.size() != response.at("/_shards/total").asInt(-1)) {
            throw new IOException(
                    "only " + replies.size() + " of " + response.at("/_shards/total") + " shards answered");
        }
        List<List<A>> answers = new ArrayList<>();
        for (JsonNode reply : replies) {
            answers.add(call.read(reply.binaryValue()));
        }
        return answers;
    }

    /** All the shards' answers in one list. */
    <Q, A> List<A> gather(Call<Q, A> call, Q question) throws IOException {
        return ask(call, question, Watch.NONE).stream().flatMap(List::stream).toList();
    }

    private JsonNode whole(String path, String body, Watch watch) throws IOException {
        JsonNode response = rest.send("POST", path, body, watch).ok();
        JsonNode shards = response.path("_shards");
        if (response.path("timed_out").asBoolean()
                || shards.path("successful").asInt(-1) != shards.path("total").asInt()) {
            throw new IOException("only part of the cluster answered: " + shards);
        }
        return response;
    }

    @Override
    public void close() {
        try {
            if (pointInTime != null) {
                rest.send(
                        "DELETE",
                        "/_search/point_in_time",
                        "{\"pit_id\":[\"" + pointInTime + "\"]}",
                        Watch.NONE.within(Duration.ofSeconds(2), null));
            }
        } catch (IOException | ShapeseekException _) {
            // It expires by itself.
        }
    }
}
