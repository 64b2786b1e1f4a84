package org.shapeseek.search.outcome;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.channel.ChannelSource;
import org.shapeseek.collect.WindowFilter;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.pipeline.AlignFilter;
import org.shapeseek.pipeline.BlockCursor;
import org.shapeseek.pipeline.Part;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.execute.Parts;
import org.shapeseek.search.execute.SearchSpace;
import org.shapeseek.search.execute.SearchTask;
import org.shapeseek.sweep.WindowSet;
import org.shapeseek.view.Alignment;

/** Samples what came after any window that a search chooses, matching or not. Where lengths vary, it samples points. */
final class BaselineSampler {
    private final Parts parts;
    private final boolean hasChannels;
    private final ChannelSource channels;
    private final ChangeReader changes;
    private final Cancellation cancellation;
    private final WindowFilter filter;
    private final @Nullable Alignment align;
    private final int length;
    private final int horizon;
    private final WindowSet starts;

    BaselineSampler(SearchSpace space) throws IOException {
        SearchTask task = space.task();
        SearchSpec spec = task.spec();
        this.length = spec.hasVariableLength() ? 1 : spec.length();
        this.parts = space.chosenParts(length);
        this.changes = new ChangeReader(space, true);
        this.hasChannels = !spec.channels().isEmpty();
        this.channels = task.channels().newSource();
        this.cancellation = task.cancellation();
        this.filter = spec.hasVariableLength() ? WindowFilter.ofTimes(spec) : new WindowFilter(spec);
        this.align = spec.hasVariableLength() ? null : spec.where().align();

        this.horizon = spec.horizon();
        this.starts = new WindowSet(parts.layout().starts());
    }

    OutcomeSample take() throws IOException {
        long[] population = {0};
        forEachBlock(_ -> population[0] += starts.size());
        OutcomeSample sample = OutcomeSample.blank(population[0]);
        long[] passed = {0};
        forEachBlock(blocks -> {
            long lastOfFirst = blocks.block().start() + length - 1;
            long end = passed[0] + starts.size();
            LongList anchors = new LongArrayList();
            int first = sample.firstFrom(passed[0]);
            for (int i = first; sample.place(i) < end; i++) {
                anchors.add(lastOfFirst + starts.select((int) (sample.place(i) - passed[0])));
            }
            changes.fill(sample, first, blocks, anchors);
            passed[0] = end;
        });
        return sample;
    }

    /** Visits each block, with the starts of its chosen windows that have a value a horizon later. The visitor may move the cursor. */
    private void forEachBlock(IOConsumer<BlockCursor> visitor) throws IOException {
        Parts.Walk walk = parts.walk("", 0);
        for (Part part = walk.next(); part != null; part = walk.next()) {
            BlockCursor blocks = part.blocks();
            if (hasChannels && channels.of(blocks.series()) == null) {
                continue;
            }
            for (long next = part.from(); next < part.to() && blocks.seek(next); ) {
                cancellation.check();
                SeriesBlock block = blocks.block();
                starts.fill(Math.clamp(block.points() - length + 1, 0, blocks.starts()));
                starts.remove(0, next - block.start());
                filter.narrowByPlace(block, length, starts);
                AlignFilter.narrow(align, blocks, block, starts);
                filter.narrowByValue(block, length, starts);
                int reach = length + horizon;
                if (block.points() < blocks.starts() + reach - 1) {
                    starts.remove(blocks.seriesLength() - block.start() - reach + 1, Integer.MAX_VALUE);
                }
                next = block.start() + blocks.starts();
                visitor.accept(blocks);
            }
        }
    }
}
