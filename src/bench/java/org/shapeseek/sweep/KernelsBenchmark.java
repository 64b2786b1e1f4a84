package org.shapeseek.sweep;

import org.openjdk.jmh.annotations.Benchmark;
import org.shapeseek.bench.ChunkBenchmark;

/** Each of the {@link Kernels}. */
public class KernelsBenchmark extends ChunkBenchmark {
    private Kernels kernels;

    @Override
    protected void prepare(Kernels chosen, double[] shape) {
        kernels = chosen;
    }

    @Benchmark
    public boolean keepInRange() {
        windows.fill(WINDOWS);
        kernels.keepInRange(codes, 0, codes, length - 1, 1, PointBlock.MAX_CODE, windows);
        return windows.isEmpty();
    }

    @Benchmark
    public boolean keepRises() {
        windows.fill(WINDOWS);
        kernels.keepRises(
                codes,
                new RiseFilter(0, 1, 1),
                new RiseFilter(3, 2, 1),
                new RiseFilter(4, 7, 0),
                new RiseFilter(9, 5, 0),
                windows);
        return windows.isEmpty();
    }
}
