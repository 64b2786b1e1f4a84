package org.shapeseek.bench;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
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
import org.shapeseek.sweep.Kernels;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.WindowSet;
import org.shapeseek.testing.Shape;

/** The common part of the benchmarks that run one kernel over one chunk of a walk, in nanoseconds a window. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(ChunkBenchmark.WINDOWS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public abstract class ChunkBenchmark {
    public static final int WINDOWS = 4096;

    @Param({"vector", "scalar"})
    public String form;

    @Param({"32", "128"})
    public int length;

    protected final WindowSet windows = new WindowSet(WINDOWS);
    protected short[] codes;

    @Setup
    public void setUp() {
        double[] walk = Shape.CENTS.make(new Random(1), PointBlock.padded(WINDOWS + length, length));
        codes = new short[walk.length];
        for (int i = 0; i < walk.length; i++) {
            codes[i] = (short) (16_000 + 100 * walk[i]);
        }
        prepare(form.equals("vector") ? Kernels.fastest() : Kernels.scalar(), Arrays.copyOf(walk, length));
    }

    protected abstract void prepare(Kernels chosen, double[] shape);
}
