package org.shapeseek.sweep;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.shapeseek.match.Almost;
import org.shapeseek.match.DeltaGamma;
import org.shapeseek.testing.Shape;

/** Each kernel over one chunk of a walk, in nanoseconds a window. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelsBenchmark.WINDOWS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class KernelsBenchmark {
    static final int WINDOWS = 4096;
    private static final int[] POINTS = {0, 1, 3, 4, 7, 8, 9, 11};
    private static final short[] BITS = {1, 2, 4, 8, 16, 32, 64, 128};

    @Param({"vector", "scalar"})
    public String form;

    @Param({"32", "128"})
    public int length;

    private final Windows windows = new Windows(WINDOWS);
    private Kernels kernels;
    private short[] codes;
    private RankPattern pattern;
    private Reversals pairs;
    private RankScratch scratch;
    private int[] ascending;
    private int[] clearlyBelow;

    @Setup
    public void setUp() {
        kernels = form.equals("vector") ? new VectorKernels() : new ScalarKernels();
        double[] walk = Shape.CENTS.make(new Random(1), Block.padded(WINDOWS + length, length));
        codes = new short[walk.length];
        for (int i = 0; i < walk.length; i++) {
            codes[i] = (short) (16_000 + 100 * walk[i]);
        }
        DeltaGamma matcher = DeltaGamma.unbounded(Arrays.copyOf(walk, length), false);
        pattern = new RankPattern(matcher);
        pairs = new Reversals(matcher, length / 2);
        scratch = new RankScratch(codes.length);
        ascending = matcher.ascending();
        clearlyBelow = new Almost(Arrays.copyOf(walk, length), 0.5, 0.5).clearlyBelow();
    }

    @Benchmark
    public boolean keepInRange() {
        windows.fill(WINDOWS);
        kernels.keepInRange(codes, 0, codes, length - 1, 1, Block.MAX_CODE, windows);
        return windows.isEmpty();
    }

    @Benchmark
    public boolean keepRises() {
        windows.fill(WINDOWS);
        kernels.keepRises(codes, new Rise(0, 1, 1), new Rise(3, 2, 1), new Rise(4, 7, 0), new Rise(9, 5, 0), windows);
        return windows.isEmpty();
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
    public boolean keepAffordable() {
        windows.fill(WINDOWS);
        kernels.keepAffordable(codes, pairs, pairs.total / 4, windows);
        return windows.isEmpty();
    }

    @Benchmark
    public int rankDistance() {
        int sum = 0;
        for (int start = 0; start < WINDOWS; start++) {
            sum += kernels.rankDistance(codes, start, pattern);
        }
        return sum;
    }

    @Benchmark
    public int rankDistances() {
        kernels.rankDistances(codes, 0, WINDOWS, pattern, scratch);
        return scratch.sum(0);
    }

    @Benchmark
    public short[] deepestFalls() {
        windows.fill(WINDOWS);
        kernels.deepestFalls(codes, ascending, clearlyBelow, windows, scratch.points);
        return scratch.points;
    }

    @Benchmark
    public short[] markEquals() {
        kernels.markEquals(codes, 0, WINDOWS, SymbolSieve.MAX_LENGTH - 1, scratch.points);
        return scratch.points;
    }
}
