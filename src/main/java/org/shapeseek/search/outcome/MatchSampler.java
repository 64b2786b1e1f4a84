package org.shapeseek.search.outcome;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.pipeline.Part;
import org.shapeseek.pipeline.PartSearcher;
import org.shapeseek.pipeline.Pipeline;
import org.shapeseek.pipeline.PointLookup;
import org.shapeseek.search.execute.Parts;
import org.shapeseek.search.execute.SearchTask;

/**
 * Samples what came after all the matches of a search. One pass counts the matches that are not too recent, which tells
 * where the evenly spaced ones lie, and a second reads those. Both skip the parts that have nothing for them.
 */
public final class MatchSampler {
    private final SearchTask task;
    private final Parts parts;
    private final long[] counts;
    private final int horizon;

    /** It is given how many matches each part has, and overwrites those counts. */
    public MatchSampler(SearchTask task, Parts parts, long[] counts) {
        this.task = task;
        this.parts = parts;
        this.counts = counts;
        this.horizon = task.spec().horizon();
    }

    public OutcomeSample take() throws IOException {
        parts.forEach(() -> {
            PartSearcher searcher = task.searcher(parts, Pipeline.Purpose.COUNT, horizon);
            return part -> counts[part.id()] = counts[part.id()] == 0 ? 0 : searcher.search(part, MatchCollector.NONE);
        });
        long[] before = new long[counts.length];
        long population = 0;
        Parts.Walk walk = parts.walk("", 0);
        for (Part part = walk.next(); part != null; part = walk.next()) {
            before[part.id()] = population;
            population += counts[part.id()];
        }
        OutcomeSample sample = OutcomeSample.blank(population);
        parts.forEach(() -> {
            PartSearcher searcher = task.searcher(parts, Pipeline.Purpose.COLLECT, horizon);
            return part -> {
                Picker picker = new Picker(sample, before[part.id()], before[part.id()] + counts[part.id()]);
                if (picker.bound() == null) {
                    searcher.search(part, picker);
                    sample.read(picker.first, picker.anchors, new PointLookup(part.blocks()), horizon);
                }
            };
        });
        return sample;
    }

    /** Takes one part's matches in order, and notes those that are in the sample. */
    private static final class Picker implements MatchCollector {
        final LongList anchors = new LongArrayList();
        final int first;
        private final OutcomeSample sample;
        private final long end;
        private long place;
        private long wanted;

        Picker(OutcomeSample sample, long from, long end) {
            this.sample = sample;
            this.end = end;
            this.place = from;
            this.first = sample.firstFrom(from);
            this.wanted = sample.place(first);
        }

        @Override
        public @Nullable Match bound() {
            return wanted < end ? null : Match.NONE_WANTED;
        }

        @Override
        public void collect(Match match) {
            if (place++ == wanted && wanted < end) {
                anchors.add(match.anchor());
                wanted = sample.place(first + anchors.size());
            }
        }
    }
}
