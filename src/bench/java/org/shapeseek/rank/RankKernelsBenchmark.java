package org.shapeseek.rank;

import org.openjdk.jmh.annotations.Benchmark;
import org.shapeseek.bench.ChunkBenchmark;
import org.shapeseek.sweep.Kernels;

/** Each of the {@link RankKernels}. */
public class RankKernelsBenchmark extends ChunkBenchmark {
    private RankPattern pattern;
    private ReversalBound pairs;
    private SplitFilter splits;
    private RankScratch scratch;
    private RankKernels kernels;

    @Override
    protected void prepare(Kernels chosen, double[] shape) {
        kernels = RankKernels.of(chosen);
        RankMatcher matcher = RankMatcher.unbounded(shape, false);
        pattern = new RankPattern(matcher);
        pairs = new ReversalBound(matcher, length / 2);
        scratch = new RankScratch(codes.length, length);
        splits = new SplitFilter(matcher, chosen);
    }

    @Benchmark
    public boolean keepAffordable() {
        windows.fill(WINDOWS);
        kernels.keepAffordable(codes, pairs, pairs.total / 4, windows);
        return windows.isEmpty();
    }

    /** The limit is about the distance of the tenth nearest window in a long walk. */
    @Benchmark
    public boolean splitFilter() {
        windows.fill(WINDOWS);
        splits.run(codes, length * length / 20, windows);
        return windows.isEmpty();
    }

    @Benchmark
    public int rankDistance() {
        int sum = 0;
        for (int start = 0; start < WINDOWS; start++) {
            sum += kernels.rankDistance(codes, start, pattern, scratch);
        }
        return sum;
    }

    @Benchmark
    public int rankDistances() {
        kernels.rankDistances(codes, 0, WINDOWS, pattern, scratch);
        return scratch.sums[0];
    }
}
