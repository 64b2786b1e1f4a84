package org.shapeseek.testing;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.WindowSet;

/** Random inputs for duels between a vector kernel and its scalar twin. */
public final class KernelInputs {
    private KernelInputs() {}

    public static short[] codes(Random random, int points, int length) {
        int range = Queries.pick(random, List.of(1, 3, 50, PointBlock.MAX_CODE + 1));
        short[] codes = new short[PointBlock.padded(points, length)];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = (short)
                    (range > 50 && random.nextInt(9) == 0
                            ? PointBlock.MAX_CODE * random.nextInt(2)
                            : random.nextInt(range));
        }
        return codes;
    }

    public static List<Integer> survivors(int count, long seed, Consumer<WindowSet> kernel) {
        Random random = new Random(seed);
        WindowSet windows = new WindowSet(count);
        windows.fill(count);
        windows.remove(random.nextInt(count), random.nextInt(count));
        kernel.accept(windows);
        return IntStream.iterate(windows.next(0), start -> start >= 0, start -> windows.next(start + 1))
                .boxed()
                .toList();
    }
}
