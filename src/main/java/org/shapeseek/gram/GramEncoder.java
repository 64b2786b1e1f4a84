package org.shapeseek.gram;

import java.util.Arrays;

/** An encoding and its q: all that decides which token stands at each position of a series. */
public record GramEncoder(GramEncoding encoding, int q) {
    /** The largest q whose grams fit an {@code int} in every encoding. */
    public static final int MAX_Q = 7;

    /** Whether the gram of fewer than q+1 points is a prefix of all the grams that start with those points. */
    public boolean hasPrefixes() {
        return encoding == GramEncoding.NO_TIES;
    }

    /** How many positions of a series with this many points have a gram. */
    public int count(int points) {
        return Math.max(0, points - (hasPrefixes() ? 1 : q));
    }

    /** How many bytes a gram takes as a term. */
    public int termLength() {
        return Math.ceilDiv(encoding.bits(q), Byte.SIZE);
    }

    /** Writes a gram as a term. Terms sort as their grams do. */
    public void toTerm(int gram, byte[] term) {
        for (int i = 0; i < term.length; i++) {
            term[i] = (byte) (gram >>> (Byte.SIZE * (term.length - 1 - i)));
        }
    }

    /**
     * Puts the gram of each position in {@code grams}, as far as there are both points and room.
     *
     * @return how many grams there are
     */
    public int encode(short[] codes, int points, int[] grams) {
        int count = Math.min(count(points), grams.length);
        if (hasPrefixes()) {
            encodeDigits(codes, points, grams, count);
        } else {
            Arrays.setAll(grams, start -> start < count ? encoding.gram(codes, start, q) : 0);
        }
        return count;
    }

    /** A point's j-th digit is its (j-1)-th plus one more comparison, so a position takes q of them and not q²/2. */
    private void encodeDigits(short[] codes, int points, int[] grams, int count) {
        int end = Math.min(points, count + q);
        int[] digits = new int[count + q]; // Past the last point they stay 0.
        Arrays.fill(digits, 0, end, 1);
        Arrays.fill(grams, 0, count, 0);
        for (int j = 1; j <= q; j++) {
            for (int point = j; point < end; point++) {
                int rise = codes[point] - codes[point - j];
                digits[point] += 1 + (rise >> 31) - (-rise >> 31);
            }
            for (int start = 0; start < count; start++) {
                grams[start] = grams[start] << GramEncoding.DIGIT_BITS | digits[start + j];
            }
        }
    }
}
