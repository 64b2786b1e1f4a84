package org.shapeseek.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.collect.StreamingSpacingFilter;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.OrderedChunkIterator;
import org.shapeseek.match.Matcher;

/** Passes on every hit of a search, by series and start, holding one block's matches at a time. */
final class OrderedSearch implements MatchCollector {
    /** The most matches to put in order at once, where each start has one for every length. */
    private static final int MAX_HELD = 200_000;

    private static final Comparator<Match> BY_PLACE =
            Comparator.comparingLong(Match::start).thenComparingLong(Match::length);

    private final PreparedSearch search;
    private final HitReader hits;
    private final IndexView.HitSink sink;
    private final String firstSeries;
    private final long firstOffset;
    private final List<Match> held = new ArrayList<>();
    private final StreamingSpacingFilter<Match> spacing;
    private String series = "";
    private boolean stopped;

    /** The search starts at this offset of this series. */
    OrderedSearch(PreparedSearch search, String firstSeries, long firstOffset, IndexView.HitSink sink) {
        this.search = search;
        this.hits = new HitReader(search.snapshot(), search.spec, search.matchers);
        this.sink = sink;
        this.firstSeries = firstSeries;
        this.firstOffset = firstOffset;
        this.spacing = new StreamingSpacingFilter<>(search.spec.spacing(), this::pass);
    }

    void run() throws IOException {
        Bits promising = promising();
        ChunkLookup chunks = new ChunkLookup(search.snapshot());
        MatchSource source = search.source(new PreparedSearch.PassOptions(search.matchers, false, 0, MAX_HELD));
        // Matches before the first offset are no hits, but they may knock some out.
        long lead = search.spec.spacing().reach(search.spec.longest()) - 1;
        OrderedChunkIterator order =
                search.scope.walk(firstSeries, source.firstOffsetFor(Math.max(0, firstOffset - lead)));
        for (int doc = order.next(); doc >= 0 && !stopped; doc = order.next()) {
            search.cancellation.check();
            if (promising.get(doc) && search.scope.accepts(doc)) {
                source.search(chunks.at(doc), doc, null, this);
                held.sort(BY_PLACE);
                for (Match match : held) {
                    offer(match);
                }
                held.clear();
            }
        }
        spacing.advanceTo(Long.MAX_VALUE);
    }

    /** Postings come in the index's order and not the series', so here they only say which chunks to look at. */
    private Bits promising() throws IOException {
        IndexReader reader = search.snapshot().reader();
        Matcher plannable = search.plannable();
        Planner planner = search.planner(1);
        Planner.Choice choice = plannable == null
                ? null
                : planner.phrase(plannable, planner.budget(search.spec.strategy(), plannable, 0.5));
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
                search.cancellation.check();
                docs.set(segment.docBase + doc);
            }
        }
        return docs;
    }

    @Override
    public @Nullable Match bound() {
        return stopped ? Match.NONE_WANTED : null;
    }

    @Override
    public void collect(Match match) throws IOException {
        if (search.matchers.size() > 1) {
            held.add(match);
        } else {
            offer(match);
        }
    }

    private void offer(Match match) throws IOException {
        if (!match.series().equals(series)) {
            spacing.advanceTo(Long.MAX_VALUE);
            series = match.series();
        }
        spacing.offer(match, match);
    }

    private void pass(Match match) throws IOException {
        search.cancellation.check();
        if (!stopped && (match.start() >= firstOffset || !match.series().equals(firstSeries))) {
            stopped = !sink.accept(hits.read(match));
        }
    }
}
