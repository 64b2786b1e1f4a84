package org.shapeseek.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeseek.gram.GramEncoder;
import org.shapeseek.gram.GramEncoding;
import org.shapeseek.rank.Ranks;

/** The false positives of the product's NR and NO encoders, laid out as in Faro and Külekci's Tables 1 and 4. */
final class FilterBench {
    private static final int POINTS = 1 << 20;
    private static final int PATTERNS = 100;
    private static final List<GramEncoder> FILTERS = Stream.concat(
                    IntStream.rangeClosed(1, 6).mapToObj(q -> new GramEncoder(GramEncoding.NR, q)),
                    IntStream.rangeClosed(2, 5).mapToObj(q -> new GramEncoder(GramEncoding.NO, q)))
            .toList();

    private FilterBench() {}

    static void run(String kind) {
        double[] text = IntStream.generate(Dataset.generator(kind))
                .limit(POINTS)
                .mapToDouble(cents -> cents / 100.0)
                .toArray();
        short[] codes = new short[POINTS];
        for (int i = 0; i < POINTS; i++) {
            codes[i] = (short) text[i];
        }
        int[][] encoded = new int[FILTERS.size()][POINTS];
        for (int f = 0; f < encoded.length; f++) {
            FILTERS.get(f).encode(codes, POINTS, encoded[f]);
        }
        Report.table(
                kind.toUpperCase(Locale.ROOT)
                        + "-5: the binary filter's false positives in 2^20 points, and the percentage that each other avoids",
                "m",
                "binary",
                "NR2",
                "NR3",
                "NR4",
                "NR5",
                "NR6",
                "NO2",
                "NO3",
                "NO4",
                "NO5");
        Random random = new Random(4);
        for (int length = 8; length <= 32; length += 4) {
            long[] wrong = new long[FILTERS.size()];
            for (int source : random.ints(PATTERNS, 0, POINTS - length).toArray()) {
                for (int f = 0; f < wrong.length; f++) {
                    wrong[f] += falsePositives(
                            text,
                            encoded[f],
                            source,
                            length,
                            length - FILTERS.get(f).q());
                }
            }
            Stream<String> gains = Arrays.stream(wrong, 1, wrong.length)
                    .mapToObj(count -> wrong[0] == 0
                            ? ""
                            : String.format(Locale.ROOT, "%.1f", 100.0 * (wrong[0] - count) / wrong[0]));
            Report.row(Stream.concat(Stream.of(length, wrong[0] / (double) PATTERNS), gains)
                    .toArray());
        }
    }

    private static long falsePositives(double[] text, int[] grams, int source, int length, int count) {
        double[] pattern = Arrays.copyOfRange(text, source, source + length);
        int[] order = Ranks.ascending(pattern);
        return IntStream.rangeClosed(0, POINTS - length)
                .filter(start -> Arrays.equals(grams, start, start + count, grams, source, source + count))
                .filter(start -> !Sbndm2.isomorphic(text, start, pattern, order))
                .count();
    }
}
