package org.shapeseek.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.shapeseek.match.PatternStretcher;

/** One long series cut from a real archive, and other parts of that archive to take patterns from. */
final class RealSeries {
    private static final int LEAD = 650_000;
    private static final int PRICES = 2_400_000;

    final double[] searched;
    private final Dataset archive;
    private final int heldFrom;
    private final int heldTo;

    /** {@code beats} is the first leads of three records, and {@code prices} the first stocks, end to end. */
    RealSeries(String name) throws IOException, InterruptedException {
        archive = new Dataset(archiveOf(name));
        double[] all = archive.values();
        if (name.equals("beats")) {
            searched = IntStream.range(0, 3 * LEAD)
                    .mapToDouble(i -> all[i + i / LEAD * LEAD])
                    .toArray();
            heldFrom = 6 * LEAD;
            heldTo = 7 * LEAD;
        } else {
            searched = Arrays.copyOf(all, PRICES);
            heldFrom = PRICES;
            heldTo = all.length;
        }
    }

    static boolean isNamed(String name) {
        return name.equals("beats") || name.equals("prices");
    }

    static String archiveOf(String name) {
        return name.equals("beats") ? "ecg" : "stocks";
    }

    /** A window that moves, of one series that is not searched. */
    double[] pattern(Random random, int length) throws IOException, InterruptedException {
        while (true) {
            int start = random.nextInt(heldFrom, heldTo - length);
            double[] window = Arrays.copyOfRange(archive.values(), start, start + length);
            if (archive.window(start, length, 0) != null && !PatternStretcher.isFlat(window)) {
                return window;
            }
        }
    }
}
