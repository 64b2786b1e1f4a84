package org.shapeseek.search.execute;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.io.IOException;
import java.util.Collections;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.FreshSeries;
import org.shapeseek.pipeline.Proposal;
import org.shapeseek.search.plan.GramPhraseQuery;
import org.shapeseek.search.plan.Planner;
import org.shapeseek.search.plan.SearchScope;
import org.shapeseek.sweep.WindowSet;

/** One run over a search's chunks, by a phrase or by a sweep, on as many threads as it is worth. */
final class ChunkPass {

    /** Sweeps are cut finer than the threads, so that no thread waits long for another. */
    private static final int SWEEP_SLICES_PER_THREAD = 32;

    /** One thread's work on each chunk that falls to it. */
    @FunctionalInterface
    interface Visitor {
        void visit(ChunkReader chunk, int doc, @Nullable Proposal proposal) throws IOException;
    }

    private record Slice(LeafReaderContext segment, int from, int to) {}

    private final SearchScope scope;
    private final int length;
    private final Planner.@Nullable Choice choice;
    private final Cancellation cancellation;
    private final Queue<Slice> slices = new ConcurrentLinkedQueue<>();

    /** A pass sweeps where {@code choice} is null. */
    ChunkPass(SearchScope scope, int length, Planner.@Nullable Choice choice, Cancellation cancellation) {
        this.scope = scope;
        this.length = length;
        this.choice = choice;
        this.cancellation = cancellation;
    }

    /** Each thread that gets work takes a visitor of its own from the supplier. */
    void run(Workers workers, double cost, Supplier<Visitor> visitors) throws IOException {
        int threads = Planner.threads(cost, workers.threads());
        IndexReader reader = scope.snapshot().reader();
        int size = Math.ceilDiv(reader.maxDoc(), choice == null ? threads * SWEEP_SLICES_PER_THREAD : threads);
        for (LeafReaderContext segment : reader.leaves()) {
            int maxDoc = segment.reader().maxDoc();
            for (int from = 0; from < maxDoc; from += size) {
                slices.add(new Slice(segment, from, Math.min(maxDoc, from + size)));
            }
        }
        Callable<Void> work = () -> {
            try {
                if (!slices.isEmpty()) {
                    work(visitors.get());
                }
            } finally {
                slices.clear(); // After a failure, the other threads stop too.
            }
            return null;
        };
        workers.tasks().invokeAll(Collections.nCopies(threads, work));
    }

    private void work(Visitor visitor) throws IOException {
        ChunkLookup chunks = new ChunkLookup(scope.snapshot());
        for (Slice slice = slices.poll(); slice != null; slice = slices.poll()) {
            if (choice == null) {
                sweep(slice, chunks.in(slice.segment()), visitor);
            } else {
                follow(choice, slice, chunks.in(slice.segment()), visitor);
            }
        }
    }

    private void sweep(Slice slice, ChunkReader chunk, Visitor visitor) throws IOException {
        DocIdSetIterator docs = scope.chunks(slice.segment());
        for (int doc = docs.advance(slice.from()); doc < slice.to(); doc = docs.nextDoc()) {
            if (scope.accepts(slice.segment(), doc)) {
                cancellation.check();
                visitor.visit(chunk.moveTo(doc), slice.segment().docBase + doc, null);
            }
        }
    }

    private void follow(Planner.Choice plan, Slice slice, ChunkReader chunk, Visitor visitor) throws IOException {
        Profile profile = scope.snapshot().profile();
        Proposal proposal = new Proposal(new WindowSet(profile.chunkLength()), plan.decisive());
        GramPhraseQuery.Starts starts = plan.phrase().starts(slice.segment(), slice.to());
        DocIdSetIterator docs = starts == null ? DocIdSetIterator.empty() : starts.approximation();
        Int2ObjectMap<FreshSeries> grown = scope.snapshot().grownChunks(slice.segment());
        FreshWindows fresh = grown.isEmpty() ? null : new FreshWindows(scope.snapshot(), plan.matcher(), cancellation);
        DocIdSetIterator grownDocs = scope.grownChunks(slice.segment());
        docs.advance(slice.from());
        grownDocs.advance(slice.from());
        for (int doc; (doc = Math.min(docs.docID(), grownDocs.docID())) < slice.to(); ) {
            proposal.starts().clear();
            if (doc == docs.docID()) {
                if (scope.accepts(slice.segment(), doc)
                        && requireNonNull(starts).matches()) {
                    cancellation.check();
                    starts.copyTo(
                            proposal.starts(), profile.windows(chunk.moveTo(doc).foldedPoints(), length));
                }
                docs.nextDoc();
            }
            if (doc == grownDocs.docID()) {
                if (scope.accepts(slice.segment(), doc)) {
                    cancellation.check();
                    requireNonNull(fresh).addMatches(chunk.moveTo(doc), grown.get(doc), proposal.starts());
                }
                grownDocs.nextDoc();
            }
            if (!proposal.starts().isEmpty()) {
                visitor.visit(chunk, slice.segment().docBase + doc, proposal);
            }
        }
    }

    /** The chunks that a run would visit, or more. Postings come in the index's order, so a walk by series can use only this. */
    Bits promising() throws IOException {
        IndexReader reader = scope.snapshot().reader();
        if (choice == null) {
            return new Bits.MatchAllBits(reader.maxDoc());
        }
        FixedBitSet docs = new FixedBitSet(reader.maxDoc());
        for (LeafReaderContext segment : reader.leaves()) {
            GramPhraseQuery.Starts starts =
                    choice.phrase().starts(segment, segment.reader().maxDoc());
            DocIdSetIterator found =
                    starts == null ? DocIdSetIterator.empty() : TwoPhaseIterator.asDocIdSetIterator(starts);
            for (int doc = found.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = found.nextDoc()) {
                cancellation.check();
                docs.set(segment.docBase + doc);
            }
            scope.snapshot().grownChunks(segment).keySet().forEach(doc -> docs.set(segment.docBase + doc));
        }
        return docs;
    }
}
