package org.shapeseek.mode.almost;

import org.openjdk.jmh.annotations.Benchmark;
import org.shapeseek.bench.ChunkBenchmark;
import org.shapeseek.rank.Ranks;
import org.shapeseek.sweep.Kernels;

/** Each of the {@link FallKernels}. */
public class FallKernelsBenchmark extends ChunkBenchmark {
    private int[] ascending;
    private int[] clearlyBelow;
    private short[] falls;
    private FallKernels kernels;

    @Override
    protected void prepare(Kernels chosen, double[] shape) {
        kernels = FallKernels.of(chosen);
        ascending = Ranks.ascending(shape);
        clearlyBelow = new AlmostMatcher(shape, 0.5, 0.5).clearlyBelow();
        falls = new short[codes.length];
    }

    @Benchmark
    public short[] deepestFalls() {
        windows.fill(WINDOWS);
        kernels.deepestFalls(codes, ascending, clearlyBelow, windows, falls);
        return falls;
    }
}
