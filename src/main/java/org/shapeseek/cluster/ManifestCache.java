package org.shapeseek.cluster;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.shard.Call;
import org.shapeseek.shard.ClusterDocuments;
import org.shapeseek.shard.Questions.About;
import org.shapeseek.shard.SeriesManifest;
import org.shapeseek.text.Text;

/** Gives a change a stable view of the stored series. Each manifest is read once, and points are read as of that manifest. */
final class ManifestCache extends ClusterSeriesReader {
    /** A manifest, and the version of its document that a change must still find when it swaps it. */
    record VersionedManifest(SeriesManifest manifest, long sequence, long term) {}

    /** Another writer has changed a series in the middle of this change. */
    static final class ConcurrentChangeException extends IOException {
        ConcurrentChangeException(String series) {
            super("another writer changed " + Text.quote(series) + " at the same time; try again");
        }
    }

    private static final int MANIFESTS_PER_REQUEST = 1000;

    private final RestClient rest;
    private final String index;
    private final Routing routing;
    private final Map<String, Optional<VersionedManifest>> held = new ConcurrentHashMap<>();

    ManifestCache(RestClient rest, String index, Routing routing, Profile profile) {
        super(new ShardCaller(rest, index, routing, profile, Cancellation.NONE), profile);
        this.rest = rest;
        this.index = index;
        this.routing = routing;
    }

    @Nullable
    VersionedManifest held(String series) throws IOException {
        Optional<VersionedManifest> known = held.get(series);
        if (known == null) {
            known = Optional.ofNullable(latest(series));
            held.put(series, known);
        }
        return known.orElse(null);
    }

    /** Reads many manifests in few requests. One that a shard fails to give is left to {@link #held}, which tries again. */
    void holdAll(List<String> names) throws IOException {
        for (int first = 0; names.size() > 1 && first < names.size(); first += MANIFESTS_PER_REQUEST) {
            List<String> page = names.subList(first, Math.min(names.size(), first + MANIFESTS_PER_REQUEST));
            ObjectNode body = RestClient.JSON.createObjectNode();
            ArrayNode wanted = body.putArray("docs");
            page.forEach(series ->
                    wanted.addObject().put("_id", ShardCaller.key(series)).put("routing", routing.key(series)));
            JsonNode documents = rest.send(
                            "POST", "/" + index + "/_mget?preference=_primary", body.toString(), Cancellation.NONE)
                    .ok()
                    .path("docs");
            for (int i = 0; i < page.size(); i++) {
                JsonNode document = documents.path(i);
                if (document.has("found")) {
                    held.put(
                            page.get(i),
                            document.get("found").asBoolean() ? Optional.of(parse(document)) : Optional.empty());
                }
            }
        }
    }

    void forget(String series) {
        held.remove(series);
    }

    /** Reads the primary's manifest as it is now, whether or not searches see it yet. */
    @Nullable
    VersionedManifest latest(String series) throws IOException {
        String key = ShardCaller.key(series);
        RestClient.Reply reply = rest.send(
                "GET",
                "/" + index + "/_doc/" + key + "?preference=_primary&routing=" + routing.key(series),
                "",
                Cancellation.NONE);
        if (reply.status() == 404 && reply.body().has("found")) {
            return null;
        }
        return parse(reply.ok());
    }

    private static VersionedManifest parse(JsonNode found) throws IOException {
        return new VersionedManifest(
                ClusterDocuments.manifest(
                        found.path("_source").path(ClusterDocuments.NAME).asText()),
                found.path("_seq_no").asLong(),
                found.path("_primary_term").asLong());
    }

    @Override
    public @Nullable SeriesSummary summary(String name) throws IOException {
        VersionedManifest found = held(name);
        return found == null ? null : found.manifest.summary();
    }

    @Override
    <Q, A> List<A> about(Call<About<Q>, A> call, String series, Q question) throws IOException {
        About<Q> about =
                new About<>(series, requireNonNull(held(series)).manifest.generation(), question);
        List<A> answers = shards.gather(call, about);
        if (answers.isEmpty()) { // The manifest's writer may have died before its refresh.
            rest.send("POST", "/" + index + "/_refresh", "", Cancellation.NONE).ok();
            answers = shards.gather(call, about);
        }
        if (answers.isEmpty()) {
            throw new ConcurrentChangeException(series);
        }
        return answers;
    }
}
