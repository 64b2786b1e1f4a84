package org.shapeseek.mode.parameterized;

import org.openjdk.jmh.annotations.Benchmark;
import org.shapeseek.bench.ChunkBenchmark;
import org.shapeseek.sweep.Kernels;

/** Each of the {@link EqualityKernels}. */
public class EqualityKernelsBenchmark extends ChunkBenchmark {
    private static final int[] POINTS = {0, 1, 3, 4, 7, 8, 9, 11};
    private static final short[] BITS = {1, 2, 4, 8, 16, 32, 64, 128};

    private short[] marks;
    private EqualityKernels kernels;

    @Override
    protected void prepare(Kernels chosen, double[] shape) {
        kernels = EqualityKernels.of(chosen);
        marks = new short[codes.length];
    }

    @Benchmark
    public boolean keepMarked() {
        windows.fill(WINDOWS);
        kernels.keepMarked(codes, BITS, BITS, windows);
        return windows.isEmpty();
    }

    @Benchmark
    public boolean keepFewUnmarked() {
        windows.fill(WINDOWS);
        kernels.keepFewUnmarked(codes, POINTS, BITS, BITS.length / 2, windows);
        return windows.isEmpty();
    }

    @Benchmark
    public short[] markEquals() {
        kernels.markEquals(codes, 0, WINDOWS, ShortPatternScorer.MAX_LENGTH - 1, marks);
        return marks;
    }
}
