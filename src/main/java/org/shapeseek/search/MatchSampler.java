package org.shapeseek.search;

import java.io.IOException;
import java.util.function.Supplier;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.OrderedChunkIterator;

/**
 * Samples what came after all the matches of a search. One pass counts the matches that are not too recent, which tells
 * where the evenly spaced ones lie, and a second reads those. Both skip the chunks that have nothing for them.
 */
final class MatchSampler {
    private final PreparedSearch search;
    private final long[] counts;
    private final int horizon;

    /** @param counts how many matches each document answers for; it is overwritten */
    MatchSampler(PreparedSearch search, long[] counts) {
        this.search = search;
        this.counts = counts;
        this.horizon = search.spec.horizon();
    }

    /** @param pass takes the search's chunks to the visitors, by the search's plan */
    OutcomeSample take(IOConsumer<Supplier<ChunkPass.Visitor>> pass) throws IOException {
        pass.accept(() -> {
            MatchSource source = source(true);
            return (chunk, doc, proposal) ->
                    counts[doc] = counts[doc] == 0 ? 0 : source.search(chunk, doc, proposal, MatchCollector.NONE);
        });
        long[] before = new long[counts.length];
        long population = 0;
        OrderedChunkIterator order = search.scope.walk("", 0);
        for (int doc = order.next(); doc >= 0; doc = order.next()) {
            before[doc] = population;
            population += counts[doc];
        }
        OutcomeSample sample = OutcomeSample.blank(population);
        pass.accept(() -> {
            MatchSource source = source(false);
            PointLookup ahead = new PointLookup(search.snapshot());
            return (chunk, doc, proposal) -> {
                Picker picker = new Picker(sample, chunk, ahead, before[doc], before[doc] + counts[doc]);
                if (picker.bound() == null) {
                    source.search(chunk, doc, proposal, picker);
                }
            };
        });
        return sample;
    }

    private MatchSource source(boolean counting) {
        return search.source(new PreparedSearch.PassOptions(search.matchers, counting, horizon, Integer.MAX_VALUE));
    }

    /** Takes one chunk's matches in order, and reads those that are in the sample. */
    private final class Picker implements MatchCollector {
        private final OutcomeSample sample;
        private final ChunkReader chunk;
        private final PointLookup ahead;
        private final long end;
        private long place;
        private int next;
        private long wanted;

        Picker(OutcomeSample sample, ChunkReader chunk, PointLookup ahead, long first, long end) {
            this.sample = sample;
            this.chunk = chunk;
            this.ahead = ahead;
            this.end = end;
            this.place = first;
            this.next = sample.firstFrom(first);
            this.wanted = sample.place(next);
        }

        @Override
        public @Nullable Match bound() {
            return wanted < end ? null : Match.NONE_WANTED;
        }

        @Override
        public void collect(Match match) throws IOException {
            if (place++ == wanted && wanted < end) {
                sample.read(next++, chunk, ahead, match.anchor(), horizon);
                wanted = sample.place(next);
            }
        }
    }
}
