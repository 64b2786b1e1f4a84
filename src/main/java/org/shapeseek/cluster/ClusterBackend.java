package org.shapeseek.cluster;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.engine.Backend;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.StorageErrors;
import org.shapeseek.index.format.CommitData;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.index.write.SeriesWriter;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.shard.ClusterDocuments;
import org.shapeseek.watch.store.DocumentStore;

/** An index on an OpenSearch cluster. */
public final class ClusterBackend implements Backend {
    private final Cluster cluster;
    private final RestClient rest;
    private final Profile profile;
    private final Routing routing;

    /** Changes to one series from this process take turns, and do not race for its manifest. */
    private final Lock[] seriesLocks =
            Stream.generate(ReentrantLock::new).limit(256).toArray(Lock[]::new);

    private ClusterBackend(Cluster cluster, RestClient rest, CommitData stored) {
        this.cluster = cluster;
        this.rest = rest;
        this.profile = stored.profile();
        this.routing = Routing.ofFormat(stored.format());
    }

    /**
     * Opens the index.
     *
     * @param create whether to create it if it is missing
     * @param wanted the profile that it must have, or null for any
     */
    public static Engine open(Cluster cluster, boolean create, @Nullable Profile wanted) {
        return StorageErrors.call(cluster.toString(), () -> {
            RestClient rest = new RestClient(cluster);
            try {
                return new Engine(new ClusterBackend(cluster, rest, settings(cluster, rest, create, wanted)));
            } catch (IOException | RuntimeException e) {
                rest.close();
                throw e;
            }
        });
    }

    private static CommitData settings(Cluster cluster, RestClient rest, boolean create, @Nullable Profile wanted)
            throws IOException {
        RestClient.Reply mapping = rest.send("GET", "/" + cluster.index() + "/_mapping", "", Cancellation.NONE);
        if (mapping.status() == 404 && create) {
            RestClient.Reply created = rest.send(
                    "PUT",
                    "/" + cluster.index(),
                    definition(cluster, requireNonNullElse(wanted, Profile.standard())),
                    Cancellation.NONE);
            if (!created.body().at("/error/type").asText().equals("resource_already_exists_exception")) {
                created.ok();
            }
            return settings(cluster, rest, false, wanted);
        }
        if (mapping.status() == 404) {
            throw new ShapeseekException(
                    ShapeseekException.Code.NOT_FOUND,
                    null,
                    "there is no index at " + cluster
                            + "; make one with \"shapeseek index\" or \"shapeseek copy\", or name another with --cluster-index");
        }
        JsonNode meta = mapping.ok().size() == 1
                ? mapping.body().elements().next().at("/mappings/_meta")
                : RestClient.JSON.missingNode();
        CommitData stored = CommitData.parse(
                meta.propertyStream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> entry.getValue().asText())),
                Routing.FORMATS,
                cluster.toString());
        Profile profile = stored.profile();
        if (wanted != null && !wanted.equals(profile)) {
            throw ShapeseekException.badField(
                    "config",
                    "the index at " + cluster + " has another profile, " + profile.settings()
                            + "; leave out config, or name a new index");
        }
        Routing routing = Routing.ofFormat(stored.format());
        if (cluster.routing() != null && cluster.routing() != routing) {
            throw ShapeseekException.badField(
                    "route-by",
                    "the index at " + cluster + " routes by " + routing.name().toLowerCase(Locale.ROOT)
                            + ", which cannot be changed; leave out route-by, or name a new index");
        }
        return stored;
    }

    private static String definition(Cluster cluster, Profile profile) {
        ObjectNode index = RestClient.JSON.createObjectNode();
        index.putObject("settings")
                .put("number_of_shards", cluster.shards())
                .put("number_of_replicas", cluster.replicas())
                .put("translog.durability", "request")
                .put("replication.type", "DOCUMENT");
        ObjectNode mappings = index.putObject("mappings").put("dynamic", "strict");
        int format = requireNonNullElse(cluster.routing(), Routing.NAME).format;
        mappings.set("_meta", RestClient.JSON.valueToTree(new CommitData(format, profile).toMap()));
        mappings.putObject("_routing").put("required", true);
        ObjectNode fields = mappings.putObject("properties");
        fields.putObject(ClusterDocuments.NAME).put("type", ClusterDocuments.NAME);
        // The plugin fills these. OpenSearch warns at every flush of a Lucene field that the mapping lacks.
        ClusterDocuments.FIELDS.forEach(field -> fields.putObject(field)
                .put("type", "keyword")
                .put("index", false)
                .put("doc_values", false));
        return index.toString();
    }

    @Override
    public String location() {
        return cluster.toString();
    }

    @Override
    public IndexView view(boolean lasting, Cancellation cancellation) throws IOException {
        ShardCaller shards = new ShardCaller(rest, cluster.index(), routing, profile, cancellation);
        return new ClusterView(lasting ? shards.hold(cancellation) : shards, profile);
    }

    @Override
    public <T> T change(Set<String> names, IOFunction<SeriesWriter, T> change) throws IOException {
        Lock turn = seriesLocks[Math.floorMod(names.hashCode(), seriesLocks.length)];
        turn.lock();
        try {
            ClusterSeriesWriter changes = new ClusterSeriesWriter(rest, cluster.index(), routing, profile);
            changes.expect(names);
            for (int tries = 1; ; tries++) {
                try {
                    T result = change.apply(changes);
                    changes.publish();
                    return result;
                } catch (ManifestCache.ConcurrentChangeException e) {
                    if (!RestClient.backOff(tries, Cancellation.NONE)) {
                        throw new ShapeseekException(ShapeseekException.Code.BUSY, String.valueOf(e.getMessage()), e);
                    }
                    changes = changes.retry();
                }
            }
        } finally {
            turn.unlock();
        }
    }

    @Override
    public Load load() throws IOException {
        ClusterSeriesWriter changes = new ClusterSeriesWriter(rest, cluster.index(), routing, profile);
        return new Load() {
            @Override
            public SeriesWriter changes() {
                return changes;
            }

            @Override
            public void commit(ProgressListener progress) throws IOException {
                changes.publish();
            }

            @Override
            public void close() {}
        };
    }

    /** The index was created when it was opened. */
    @Override
    public void create() {}

    @Override
    public DocumentStore watchStore() {
        return new ClusterDocumentStore(rest, cluster);
    }

    @Override
    public long bytes() throws IOException {
        return rest.send("GET", "/" + cluster.index() + "/_stats/store", "", Cancellation.NONE)
                .ok()
                .at("/_all/primaries/store/size_in_bytes")
                .asLong();
    }

    @Override
    public void close() {
        rest.close();
    }
}
