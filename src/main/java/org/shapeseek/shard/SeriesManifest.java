package org.shapeseek.shard;

import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.SeriesSummary;

/**
 * Says which chunks make up a series. A change writes its chunks under a new random generation, where no search sees
 * them, and then this one document, which switches them all in.
 *
 * @param generations by first chunk, the generation of each run of chunks
 * @param history the generations of the latest changes, oldest first, and before them {@link #ABSENT} if they go back to
 *     the series' creation. A writer whose reply was lost learns from it whether its change was made.
 */
public record SeriesManifest(
        SeriesSummary summary, long chunks, NavigableMap<Long, Long> generations, List<Long> history) {
    /** The most entries that a history keeps. */
    public static final int MAX_HISTORY = 64;

    /** In a history, the time before the series existed. No change has this generation. */
    public static final long ABSENT = 0;

    /** The version of a stored manifest. Every earlier one must stay readable. Version 1 has no history. */
    static final int VERSION = 2;

    /** The manifest after a change that wrote all the chunks from one on. */
    public static SeriesManifest after(
            @Nullable SeriesManifest before, long firstChunk, long generation, SeriesSummary summary, Profile profile) {
        NavigableMap<Long, Long> generations =
                new TreeMap<>(before == null ? Map.of() : before.generations.headMap(firstChunk));
        generations.put(firstChunk, generation);
        List<Long> history = new ArrayList<>(before == null ? List.of(ABSENT) : before.history);
        history.add(generation);
        return new SeriesManifest(
                summary,
                Math.ceilDiv(summary.info().points(), profile.chunkLength()),
                generations,
                List.copyOf(history.subList(Math.max(0, history.size() - MAX_HISTORY), history.size())));
    }

    /** The generation of the latest change. */
    public long generation() {
        return generations.lastEntry().getValue();
    }

    public long generationOf(long chunk) {
        return requireNonNull(generations.floorEntry(chunk)).getValue();
    }

    byte[] toBytes() throws IOException {
        return wire(VERSION).toBytes(VERSION, this);
    }

    static SeriesManifest fromBytes(byte[] bytes) throws IOException {
        return wire(ClusterDocuments.version(bytes, "manifest", VERSION)).fromBytes(bytes);
    }

    /** Writes the current version, and reads the given one. */
    private static Wire<SeriesManifest> wire(int version) {
        return new Wire<>(
                (manifest, out) -> {
                    Wire.SUMMARY.write(manifest.summary, out);
                    out.writeLong(manifest.chunks);
                    Wire.LONG.list().write(List.copyOf(manifest.generations.keySet()), out);
                    Wire.LONG.list().write(List.copyOf(manifest.generations.values()), out);
                    Wire.LONG.list().write(manifest.history, out);
                },
                in -> read(in, version));
    }

    private static SeriesManifest read(DataInputStream in, int version) throws IOException {
        SeriesSummary summary = Wire.SUMMARY.read(in);
        long chunks = in.readLong();
        List<Long> firsts = Wire.LONG.list().read(in);
        Iterator<Long> runs = Wire.LONG.list().read(in).iterator();
        NavigableMap<Long, Long> generations = new TreeMap<>();
        firsts.forEach(first -> generations.put(first, runs.next()));
        return new SeriesManifest(
                summary,
                chunks,
                generations,
                version == 1
                        ? List.of(generations.lastEntry().getValue())
                        : Wire.LONG.list().read(in));
    }
}
