package org.shapeseek.gram;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.match.Matcher;
import org.shapeseek.rank.RankMatcher;

class GramsTest {
    private static final short[] FARO = {5, 6, 3, 8, 10, 7, 1, 9, 10, 8};

    private static int[] encode(GramEncoder grams, short[] codes) {
        int[] all = new int[codes.length];
        return Arrays.copyOf(all, grams.encode(codes, codes.length, all));
    }

    @Test
    void faroAndKulekciExample2() {
        assertArrayEquals(new int[] {4, 8, 1, 6, 15, 8}, encode(new GramEncoder(GramEncoding.NR, 4), FARO));
    }

    @Test
    void faroAndKulekciExample3() {
        assertArrayEquals(new int[] {20, 32, 3, 31, 60, 32, 3}, encode(new GramEncoder(GramEncoding.NO, 3), FARO));
    }

    @Test
    void gramsAtASeriesEndAreShortened() {
        assertArrayEquals(
                new int[] {0x342, 0x210, 0x100},
                encode(new GramEncoder(GramEncoding.NO_TIES, 3), new short[] {1, 2, 2, 1}));
    }

    @Property(tries = 100, seed = "1")
    void theQuickEncoderKeepsToTheDefinition(@ForAll long seed) {
        Random random = new Random(seed);
        int q = 1 + random.nextInt(GramEncoder.MAX_Q);
        short[] codes = new short[q + 1 + random.nextInt(60)];
        IntStream.range(0, codes.length).forEach(i -> codes[i] = (short) random.nextInt(6));
        int[] grams = encode(new GramEncoder(GramEncoding.NO_TIES, q), codes);
        for (int start = 0; start + q < codes.length; start++) {
            assertEquals(GramEncoding.NO_TIES.gram(codes, start, q), grams[start]);
        }
    }

    @ParameterizedTest
    @CsvSource({"NO_TIES, 4, 541", "NO_TIES, 7, 545835", "NO, 4, 120", "NR, 4, 16"})
    void withNoConstraintsEveryGramFits(GramEncoding encoding, int q, int count) {
        Matcher any = RankMatcher.unbounded(new double[q + 1], false);
        assertEquals(
                count,
                GramAlternatives.at(new GramEncoder(encoding, q), any, 0, 1_000_000)
                        .size());
        assertNull(GramAlternatives.at(new GramEncoder(encoding, q), any, 0, 10));
    }
}
