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
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Profile;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.shard.Call;
import org.shapeseek.shard.ClusterDocuments;
import org.shapeseek.shard.Questions.About;
import org.shapeseek.text.Text;

/** Sends calls to the shards, as searches with the plugin's aggregation. It gives every shard's answer or an error. */
final class ShardCaller implements Closeable {
    private static final String KEEP_ALIVE = "5m";

    /** By default a search runs on only 5 of a node's shards at a time. With this many, the node's threads set the limit. */
    private static final int SHARDS_AT_ONCE = 256;

    private final RestClient rest;
    private final String index;
    final Routing routing;
    private final Profile profile;
    private final Cancellation reading;
    private final @Nullable String pointInTime;

    /** The shards as they are at each call. The cancellation stops the calls that are given none of their own. */
    ShardCaller(RestClient rest, String index, Routing routing, Profile profile, Cancellation reading) {
        this(rest, index, routing, profile, reading, null);
    }

    private ShardCaller(
            RestClient rest,
            String index,
            Routing routing,
            Profile profile,
            Cancellation reading,
            @Nullable String pointInTime) {
        this.reading = reading;
        this.rest = rest;
        this.index = index;
        this.routing = routing;
        this.profile = profile;
        this.pointInTime = pointInTime;
    }

    /** The same shards, with another cancellation for the calls that are given none. Only this caller need be closed. */
    ShardCaller stoppedBy(Cancellation cancellation) {
        return new ShardCaller(rest, index, routing, profile, cancellation, pointInTime);
    }

    boolean isHeld() {
        return pointInTime != null;
    }

    /** The same shards, held at one point in time until they are closed. */
    ShardCaller hold(Cancellation cancellation) throws IOException {
        String path = "/" + index + "/_search/point_in_time?allow_partial_pit_creation=false&keep_alive=" + KEEP_ALIVE;
        // A request that is given up halfway would leave a point in time that nobody can close.
        JsonNode opened = whole(rest.send("POST", path, "", Cancellation.NONE, cancellation));
        return new ShardCaller(
                rest, index, routing, profile, reading, opened.path("pit_id").asText());
    }

    /** A cancellation whose checks also renew the point in time this often, with a question that costs nothing. */
    Cancellation renewing(Cancellation cancellation, Duration period) {
        AtomicLong renewed = new AtomicLong(System.nanoTime());
        return () -> {
            cancellation.check();
            long last = renewed.get();
            long now = System.nanoTime();
            if (now - last >= period.toNanos() && renewed.compareAndSet(last, now)) {
                try {
                    ask(Call.SUMMARIES, List.of(), cancellation);
                } catch (IOException e) {
                    throw new ShapeseekException(
                            ShapeseekException.Code.STORAGE,
                            Text.oneLine("the cluster's view of the index was lost: " + e.getMessage()),
                            e);
                }
            }
        };
    }

    /** The id of a series' manifest. An id is too short for a name. */
    static String key(String series) {
        try {
            return Base64.getUrlEncoder()
                    .withoutPadding()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(series.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }

    <Q, A> List<List<A>> ask(Call<Q, A> call, Q question) throws IOException {
        return ask(call, question, reading);
    }

    /** Each shard's answers. */
    <Q, A> List<List<A>> ask(Call<Q, A> call, Q question, Cancellation cancellation) throws IOException {
        ObjectNode body = RestClient.JSON.createObjectNode().put("size", 0).put("track_total_hits", false);
        body.putObject("aggs")
                .putObject("call")
                .putObject(ClusterDocuments.NAME)
                .put("call", call.ask(profile, question));
        String path = "/_search?allow_partial_search_results=false&request_cache=false&max_concurrent_shard_requests="
                + SHARDS_AT_ONCE;
        if (pointInTime != null) {
            body.putObject("pit").put("id", pointInTime).put("keep_alive", KEEP_ALIVE);
        } else {
            path = "/" + index + path
                    + (question instanceof About<?> about ? "&routing=" + routing.key(about.series()) : "");
        }
        JsonNode response = whole(rest.send("POST", path, body.toString(), cancellation));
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
        return ask(call, question).stream().flatMap(List::stream).toList();
    }

    private static JsonNode whole(RestClient.Reply reply) throws IOException {
        if (reply.status() == 429) {
            throw busy(reply.body().path("error"));
        }
        JsonNode response = reply.ok();
        JsonNode shards = response.path("_shards");
        if (response.path("timed_out").asBoolean()
                || shards.path("successful").asInt(-1) != shards.path("total").asInt()) {
            throw new IOException("only part of the cluster answered: " + shards);
        }
        return response;
    }

    private static ShapeseekException busy(JsonNode error) {
        String details = error.toString();
        String cause = details.contains("search.max_open_pit_context")
                ? "a node has too many points in time open; try again, or raise the cluster's search.max_open_pit_context"
                : details.contains("circuit_breaking_exception")
                        ? "a node has too little memory for this request; try again, or lower limit or horizon, or for anomalies give every"
                        : "the cluster is overloaded; try again";
        IOException failure = RestClient.failure(429, error);
        return new ShapeseekException(
                ShapeseekException.Code.BUSY, Text.oneLine(cause + ": " + failure.getMessage()), failure);
    }

    @Override
    public void close() {
        try {
            if (pointInTime != null) {
                rest.send(
                        "DELETE",
                        "/_search/point_in_time",
                        "{\"pit_id\":[\"" + pointInTime + "\"]}",
                        Cancellation.NONE.within(Duration.ofSeconds(2), null));
            }
        } catch (IOException | ShapeseekException _) {
            // It expires by itself.
        }
    }
}
