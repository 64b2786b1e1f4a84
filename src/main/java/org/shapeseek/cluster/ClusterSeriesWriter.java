package org.shapeseek.cluster;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Chunk;
import org.shapeseek.index.format.Chunker;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.write.SeriesWriter;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.shard.ClusterDocuments;
import org.shapeseek.shard.SeriesManifest;
import org.shapeseek.text.Glob;
import org.shapeseek.text.Text;

/**
 * Changes series in three steps: write the new chunks unseen, swap each series' manifest if it is still the one that was
 * read, and delete the chunks that are no longer named. If the process dies at any step, each series is wholly old or wholly new.
 */
final class ClusterSeriesWriter implements SeriesWriter {
    /** A long load publishes as it goes, so that it holds a bounded number of manifests. */
    private static final int MAX_PENDING = 20_000;

    /** So many series have their last chunks read at once. */
    private static final int READERS = 8;

    /** A swap that waits for its chunks to be written. With no manifest after it, it deletes. */
    private record ManifestSwap(
            String series,
            ManifestCache.@Nullable VersionedManifest before,
            @Nullable SeriesManifest after,
            long firstChunk) {}

    /** What became of a swap that met a conflict. */
    private enum SwapOutcome {
        MADE,
        NOT_MADE,
        UNKNOWN
    }

    private final RestClient rest;
    private final String index;
    private final Routing routing;
    private final Profile profile;
    private final ManifestCache stored;
    private final BulkRequestWriter chunks;
    private final Queue<ManifestSwap> swaps = new ConcurrentLinkedQueue<>();
    private final AtomicInteger pending = new AtomicInteger();

    /**
     * Writing chunks takes the read lock. Publishing takes the write lock, so that no request with a swap's chunks is
     * still on its way.
     */
    private final ReadWriteLock staging = new ReentrantReadWriteLock();

    /** The series whose swaps another writer overtook, in this try of a change or in the one before. */
    private Set<String> overtaken = Set.of();

    /** The series of a small change that no try has stored yet. */
    private final Set<String> unpublished = ConcurrentHashMap.newKeySet();

    ClusterSeriesWriter(RestClient rest, String index, Routing routing, Profile profile) {
        this.rest = rest;
        this.index = index;
        this.routing = routing;
        this.profile = profile;
        this.stored = new ManifestCache(rest, index, routing, profile);
        this.chunks = new BulkRequestWriter(rest, index, false);
    }

    /** A writer for another try of the same change, which reads the series afresh. */
    ClusterSeriesWriter retry() throws IOException {
        ClusterSeriesWriter next = new ClusterSeriesWriter(rest, index, routing, profile);
        next.overtaken = overtaken;
        next.expect(unpublished);
        return next;
    }

    /** Is told the series of a small change, and reads their manifests together. */
    void expect(Set<String> names) throws IOException {
        unpublished.addAll(names);
        stored.holdAll(List.copyOf(names));
    }

    @Override
    public boolean isDone(String series) {
        return !unpublished.contains(series);
    }

    @Override
    public int threads() {
        return READERS;
    }

    @Override
    public long seriesCount() throws IOException {
        return new ClusterView(stored.shards, profile).count(Glob.ALL);
    }

    @Override
    public SeriesReader stored() {
        return stored;
    }

    @Override
    public SeriesInfo write(String series, Chunker chunker, long firstChunk, long points, LongConsumer progress)
            throws IOException {
        ManifestCache.VersionedManifest before = stored.held(series);
        long generation = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
        staging.readLock().lock();
        try {
            for (Chunk chunk; (chunk = chunker.next()) != null; ) {
                chunks.add(new BulkRequestWriter.Item(
                        chunkAction("index", series, generation, chunk.number(profile)),
                        ClusterDocuments.of(chunk, generation, profile),
                        () -> {}));
                progress.accept(chunk.ownPoints(profile));
            }
            swaps.add(new ManifestSwap(
                    series,
                    before,
                    SeriesManifest.after(
                            before == null ? null : before.manifest(),
                            firstChunk,
                            generation,
                            chunker.summary(),
                            profile),
                    firstChunk));
        } finally {
            staging.readLock().unlock();
        }
        if (pending.incrementAndGet() % MAX_PENDING == 0) {
            publish();
        }
        return chunker.summary().info();
    }

    @Override
    public void delete(String name) throws IOException {
        swaps.add(new ManifestSwap(name, stored.held(name), null, 0));
    }

    /** Another try leaves alone the series that an earlier one deleted, since they may have been created again. */
    @Override
    public void deleteAll(Set<String> names) throws IOException {
        if (overtaken.isEmpty()) {
            SeriesWriter.super.deleteAll(names);
        }
        for (String name : overtaken) {
            if (stored.contains(name)) {
                delete(name);
            }
        }
    }

    /** Makes the changes so far durable and searchable. */
    void publish() throws IOException {
        staging.writeLock().lock();
        try {
            chunks.flush();
            Map<String, SwapOutcome> failed = new HashMap<>();
            BulkRequestWriter manifests = new BulkRequestWriter(rest, index, true);
            for (ManifestSwap swap : swaps) {
                manifests.add(new BulkRequestWriter.Item(
                        swapAction(swap),
                        swap.after == null ? null : ClusterDocuments.of(swap.after),
                        () -> settle(swap, failed)));
            }
            manifests.flush();
            swaps.stream()
                    .map(ManifestSwap::series)
                    .filter(series -> !failed.containsKey(series))
                    .forEach(unpublished::remove);
            tidy(failed.keySet());
            for (Map.Entry<String, SwapOutcome> failure : failed.entrySet()) {
                if (failure.getValue() == SwapOutcome.UNKNOWN) { // Trying again could make the change twice.
                    throw new IOException(
                            "other writers changed " + Text.quote(failure.getKey())
                                    + " so often that it is not known whether this change was made; read the series before you repeat it");
                }
            }
            if (!failed.isEmpty()) {
                overtaken = failed.keySet();
                throw new ManifestCache.ConcurrentChangeException(
                        failed.keySet().iterator().next());
            }
        } finally {
            swaps.forEach(swap -> stored.forget(swap.series));
            swaps.clear();
            staging.writeLock().unlock();
        }
    }

    /** A conflict is with another writer, or with this very swap, whose first reply was lost. */
    private void settle(ManifestSwap swap, Map<String, SwapOutcome> failed) throws IOException {
        ManifestCache.VersionedManifest now = stored.latest(swap.series);
        SwapOutcome outcomeOf = outcomeOf(
                swap,
                now == null ? List.of(SeriesManifest.ABSENT) : now.manifest().history());
        if (outcomeOf == SwapOutcome.MADE) {
            rest.send("POST", "/" + index + "/_refresh", "", Cancellation.NONE).ok();
        } else {
            failed.put(swap.series, outcomeOf);
        }
    }

    /**
     * Looks for a swap in the series' history. A write that was deleted with its series counts as not made, since nothing
     * is left of it. A delete counts as made if anyone has deleted the series, also if it has been created again.
     */
    private static SwapOutcome outcomeOf(ManifestSwap swap, List<Long> history) {
        if (swap.after != null && history.contains(swap.after.generation())) {
            return SwapOutcome.MADE;
        }
        if (swap.before != null && history.contains(swap.before.manifest().generation())) {
            return SwapOutcome.NOT_MADE;
        }
        if (history.contains(SeriesManifest.ABSENT)) {
            return swap.after == null ? SwapOutcome.MADE : SwapOutcome.NOT_MADE;
        }
        return history.size() < SeriesManifest.MAX_HISTORY ? SwapOutcome.NOT_MADE : SwapOutcome.UNKNOWN;
    }

    private void tidy(Set<String> lost) {
        try {
            for (ManifestSwap swap : swaps) {
                // After a conflict it is not known whose chunks are still named, so none are deleted.
                SeriesManifest unused =
                        lost.contains(swap.series) || swap.before == null ? null : swap.before.manifest();
                for (long chunk = swap.firstChunk; unused != null && chunk < unused.chunks(); chunk++) {
                    chunks.add(new BulkRequestWriter.Item(
                            chunkAction("delete", swap.series, unused.generationOf(chunk), chunk), null, () -> {}));
                }
            }
            chunks.flush();
        } catch (IOException _) {
            // The change has been made. Chunks that no manifest names take room, and are never seen.
        }
    }

    private ObjectNode swapAction(ManifestSwap swap) {
        ObjectNode action =
                action(swap.after == null ? "delete" : swap.before == null ? "create" : "index", swap.series, "");
        if (swap.before != null) {
            ((ObjectNode) action.elements().next())
                    .put("if_seq_no", swap.before.sequence())
                    .put("if_primary_term", swap.before.term());
        }
        return action;
    }

    private ObjectNode chunkAction(String verb, String series, long generation, long chunk) {
        return action(verb, series, "." + Long.toHexString(generation) + "." + chunk);
    }

    private ObjectNode action(String verb, String series, String suffix) {

        ObjectNode action = RestClient.JSON.createObjectNode();
        action.putObject(verb).put("_id", ShardCaller.key(series) + suffix).put("routing", routing.key(series));
        return action;
    }
}
