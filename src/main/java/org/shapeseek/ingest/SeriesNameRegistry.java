package org.shapeseek.ingest;

import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.InterruptedIOException;
import java.util.BitSet;
import org.shapeseek.ingest.spool.SeriesSpool;
import org.shapeseek.series.Names;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * Ensures that no two series of one run get the same name. Files claim names in input order, so of two files that
 * clash, the later one is always refused.
 */
final class SeriesNameRegistry {
    /** Names are kept as 64-bit hashes, so that millions take little room. */
    private final Long2ObjectMap<String> owners = new Long2ObjectOpenHashMap<>();

    private final BitSet passed = new BitSet();

    /** Claims all of a file's names or none, once every earlier file has passed. */
    synchronized void claim(int file, String path, SeriesSpool spool) throws InterruptedIOException {
        while (passed.nextClearBit(0) < file) {
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted");
            }
        }
        LongSet own = new LongOpenHashSet();
        spool.headings().forEach(heading -> {
            Names.checkLabels(heading.labels());
            long hash = hash(Names.check(heading.name()));
            String owner = own.add(hash) ? owners.get(hash) : path;
            if (owner != null) {
                throw withAdvice(
                        ShapeseekException.badInput("its series " + Text.quote(heading.name())
                                + " would have the same name as one from " + owner),
                        "; rename one, or index them in separate runs with %s",
                        option("name"));
            }
        });
        own.forEach(hash -> owners.put(hash, path));
    }

    /** Lets later files claim, whether or not this one did. */
    synchronized void pass(int file) {
        passed.set(file);
        notifyAll();
    }

    private static long hash(String name) {
        return name.chars().asLongStream().reduce(0, (hash, c) -> HashCommon.murmurHash3(hash + c));
    }
}
