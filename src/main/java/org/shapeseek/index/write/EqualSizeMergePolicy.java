package org.shapeseek.index.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergeScheduler;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.TieredMergePolicy;
import org.jspecify.annotations.Nullable;

/** Lucene's usual merging, but a forced merge makes segments of equal size, so that several cores can share it. */
final class EqualSizeMergePolicy extends FilterMergePolicy {
    /** About 5 GB, the size at which Lucene itself stops merging. */
    private static final long POINTS_PER_SEGMENT = 1_000_000_000;

    /** From here on, merging into one segment on one core takes longer than a second segment costs its searches. */
    private static final long POINTS_FOR_TWO_CORES = 20_000_000;

    /** How many more segments than it needs an index may keep, so that a small change does not rewrite a large one. */
    static final int SPARE_SEGMENTS = 8;

    private final TieredMergePolicy tiers;
    private volatile boolean paused;

    EqualSizeMergePolicy() {
        super(new TieredMergePolicy());
        tiers = (TieredMergePolicy) in;
        tiers.setNoCFSRatio(0);
    }

    /** A bulk load merges at its end, so it should not also merge on the way, unless its segments grow very many. */
    void setDeferMerges(boolean patient) {
        tiers.setSegmentsPerTier(patient ? 64 : SPARE_SEGMENTS);
    }

    /** A fold deletes chunk after chunk of the same segments, so a merge before its end would copy what is about to go. */
    void setPaused(boolean pauses) {
        paused = pauses;
    }

    @Override
    public @Nullable MergeSpecification findMerges(MergeTrigger trigger, SegmentInfos infos, MergeContext context)
            throws IOException {
        return paused ? null : in.findMerges(trigger, infos, context);
    }

    static MergeScheduler scheduler() {
        ConcurrentMergeScheduler scheduler = new ConcurrentMergeScheduler();
        int cores = Runtime.getRuntime().availableProcessors();
        scheduler.setMaxMergesAndThreads(2 * cores + 4, cores);
        scheduler.disableAutoIOThrottle();
        return scheduler;
    }

    /** How many segments an index of this many points should have. */
    static int segments(long points) {
        return (int) Math.max(points < POINTS_FOR_TWO_CORES ? 1 : 2, Math.ceilDiv(points, POINTS_PER_SEGMENT));
    }

    @Override
    public @Nullable MergeSpecification findForcedMerges(
            SegmentInfos infos, int wanted, Map<SegmentCommitInfo, Boolean> chosen, MergeContext context)
            throws IOException {
        if (!context.getMergingSegments().isEmpty()) {
            return null; // Lucene asks again as each merge ends.
        }
        if (infos.size() <= wanted) {
            return in.findForcedDeletesMerges(infos, context);
        }
        List<List<SegmentCommitInfo>> groups = Stream.<List<SegmentCommitInfo>>generate(ArrayList::new)
                .limit(wanted)
                .toList();
        Comparator<List<SegmentCommitInfo>> bySize = Comparator.comparingInt(group ->
                group.stream().mapToInt(segment -> segment.info.maxDoc()).sum());
        infos.asList().stream()
                .sorted(Comparator.comparingInt(segment -> -segment.info.maxDoc()))
                .forEach(segment -> Collections.min(groups, bySize).add(segment));
        MergeSpecification merges = new MergeSpecification();
        groups.stream().filter(group -> group.size() > 1).forEach(group -> merges.add(new OneMerge(group)));
        return merges;
    }
}
