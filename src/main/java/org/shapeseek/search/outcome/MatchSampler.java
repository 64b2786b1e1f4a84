package org.shapeseek.search.outcome;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.collect.OrderedMatches;
import org.shapeseek.pipeline.Part;
import org.shapeseek.pipeline.PartSearcher;
import org.shapeseek.pipeline.Pipeline;
import org.shapeseek.query.Spacing;
import org.shapeseek.search.execute.Parts;
import org.shapeseek.search.execute.SearchSpace;
import org.shapeseek.search.execute.SearchTask;

/**
 * Samples what came after all the matches of a search. One pass counts the matches that are not too recent, which tells
 * where the evenly spaced ones lie, and a second reads those. The first pass also notes the places of as many matches as a
 * sample can have, so that a search with few need not be run again.
 */
final class MatchSampler {
    private final SearchSpace space;
    private final SearchTask task;
    private final Parts parts;
    private final long[] counts;
    private final Map<Integer, LongList> noted = new ConcurrentHashMap<>();
    private final AtomicLong room = new AtomicLong(OutcomeSample.MAX_SIZE);

    MatchSampler(SearchSpace space) throws IOException {
        this.space = space;
        this.task = space.task();
        this.parts = space.matchParts();
        this.counts = new long[parts.size()];
    }

    /** Whether the part with this id has had a match. */
    boolean hasMatches(int part) {
        return counts[part] > 0;
    }

    /** It looks only in the parts whose ids pass the test. */
    OutcomeSample take(IntPredicate mayHaveMatches) throws IOException {
        count(mayHaveMatches);
        long[] before = new long[counts.length];
        long population = 0;
        Parts.Walk walk = parts.walk("", 0);
        for (Part part = walk.next(); part != null; part = walk.next()) {
            before[part.id()] = population;
            population += counts[part.id()];
        }
        OutcomeSample sample = OutcomeSample.blank(population);
        parts.forEach(() -> {
            PartSearcher searcher =
                    task.searcher(parts, Pipeline.Purpose.COLLECT, task.spec().horizon());
            ChangeReader changes = new ChangeReader(space, task.spec().isFirstSeen());
            return part -> {
                long from = before[part.id()];
                int first = sample.firstFrom(from);
                int wanted = sample.firstFrom(from + counts[part.id()]) - first;
                Picker picker = new Picker(i -> i < wanted ? sample.place(first + i) - from : Picker.NONE);
                LongList all = noted.get(part.id());
                if (all != null) {
                    all.forEach(picker::offer);
                } else if (wanted > 0) {
                    searcher.search(part, picker);
                }
                changes.fill(sample, first, part.blocks(), picker.anchors);
            };
        });
        return sample;
    }

    private void count(IntPredicate mayHaveMatches) throws IOException {
        parts.forEach(() -> {
            PartSearcher searcher =
                    task.searcher(parts, Pipeline.Purpose.COUNT, task.spec().horizon());
            return part -> {
                if (mayHaveMatches.test(part.id())) {
                    long left = room.get();
                    Picker picker = new Picker(i -> i < left ? i : Picker.NONE);
                    long count = searcher.search(part, picker);
                    counts[part.id()] = count;
                    room.addAndGet(-count);
                    if (count > 0 && count == picker.anchors.size()) {
                        noted.put(part.id(), picker.anchors);
                    }
                }
            };
        });
    }

    /** Takes one part's matches by start, and notes the anchors of some. */
    private final class Picker implements MatchCollector {
        static final long NONE = Long.MAX_VALUE;

        final LongList anchors = new LongArrayList();

        /** Which of the part's matches is the i-th to note. */
        private final IntToLongFunction places;

        /** First sightings come as they are known, and all other matches by start. */
        private final @Nullable OrderedMatches sorter =
                task.spec().isFirstSeen() ? new OrderedMatches(Spacing.NONE, 0, match -> offer(match.anchor())) : null;

        private long place;
        private long wanted;

        Picker(IntToLongFunction places) {
            this.places = places;
            this.wanted = places.applyAsLong(0);
        }

        void offer(long anchor) {
            if (place++ == wanted) {
                anchors.add(anchor);
                wanted = places.applyAsLong(anchors.size());
            }
        }

        @Override
        public @Nullable Match bound() {
            return wanted == NONE ? Match.NONE_WANTED : null;
        }

        @Override
        public void collect(Match match) throws IOException {
            if (sorter != null && wanted != NONE) {
                sorter.collect(match);
            } else {
                offer(match.anchor());
            }
        }

        @Override
        public void advanceTo(long start) throws IOException {
            if (sorter != null) {
                sorter.advanceTo(start);
            }
        }
    }
}
