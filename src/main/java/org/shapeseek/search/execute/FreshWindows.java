package org.shapeseek.search.execute;

import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.FreshSeries;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Verifier;
import org.shapeseek.sweep.WindowSet;

/** Tries the windows that end in a fresh point, which postings cannot propose. It belongs to one thread. */
final class FreshWindows {
    private final Snapshot snapshot;
    private final Verifier verifier;
    private final int length;
    private final Cancellation cancellation;
    private double[] values = {};

    FreshWindows(Snapshot snapshot, Matcher matcher, Cancellation cancellation) {
        this.snapshot = snapshot;
        this.verifier = matcher.verifier();
        this.length = matcher.length();
        this.cancellation = cancellation;
    }

    /** Adds the starts of those in a chunk that match. It decodes none of the chunk. */
    void addMatches(ChunkReader chunk, FreshSeries fresh, WindowSet starts) throws IOException {
        int before = Math.min(length - 1, chunk.foldedPoints());
        int first = chunk.foldedPoints() - before;
        int count = chunk.windows(length) - first;
        if (count > 0) {
            values = ArrayUtil.grow(values, before + fresh.count());
            fresh.copyValues(snapshot, before, values);
        }
        for (int i = 0; i < count; i++) {
            if (verifier.distance(values, i, 0, cancellation) != Verifier.NO_MATCH) {
                starts.add(first + i);
            }
        }
    }
}
