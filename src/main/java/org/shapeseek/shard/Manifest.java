package org.shapeseek.shard;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.Profile;
import org.shapeseek.index.Summary;

/**
 * Says which chunks make up a series. A change writes its chunks under a new random generation, where no search sees
 * them, and then this one document, which switches them all in.
 *
 * @param generations by first chunk, the generation of each run of chunks
 */
public record Manifest(Summary summary, long chunks, NavigableMap<Long, Long> generations) {
    static final Wire<Manifest> WIRE = new Wire<>(
            (manifest, out) -> {
                Wire.SUMMARY.write(manifest.summary, out);
                out.writeLong(manifest.chunks);
                Wire.LONG.list().write(List.copyOf(manifest.generations.keySet()), out);
                Wire.LONG.list().write(List.copyOf(manifest.generations.values()), out);
            },
            in -> {
                Manifest manifest = new Manifest(Wire.SUMMARY.read(in), in.readLong(), new TreeMap<>());
                List<Long> firsts = Wire.LONG.list().read(in);
                Iterator<Long> generations = Wire.LONG.list().read(in).iterator();
                firsts.forEach(first -> manifest.generations.put(first, generations.next()));
                return manifest;
            });

    /** The manifest after a change that wrote all the chunks from one on. */
    public static Manifest after(
            @Nullable Manifest before, long firstChunk, long generation, Summary summary, Profile profile) {
        NavigableMap<Long, Long> generations =
                new TreeMap<>(before == null ? Map.of() : before.generations.headMap(firstChunk));
        generations.put(firstChunk, generation);
        return new Manifest(summary, Math.ceilDiv(summary.info().points(), profile.chunkLength()), generations);
    }

    /** The generation of the latest change. */
    public long generation() {
        return generations.lastEntry().getValue();
    }

    public long generationOf(long chunk) {
        return requireNonNull(generations.floorEntry(chunk)).getValue();
    }
}
