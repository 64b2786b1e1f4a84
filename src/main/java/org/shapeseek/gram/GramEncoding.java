package org.shapeseek.gram;

/** How the order of q+1 points becomes one number, a gram. */
public enum GramEncoding {
    /** Faro and Külekci's neighbourhood ranking: for each later point, one bit for "the first is at least as high". */
    NR {
        @Override
        public int bits(int q) {
            return q;
        }

        @Override
        int gram(short[] codes, int start, int q) {
            int bits = 0;
            for (int j = 1; j <= q; j++) {
                bits = bits << 1 | (codes[start] >= codes[start + j] ? 1 : 0);
            }
            return bits;
        }
    },

    /** Their neighbourhood ordering: the same bit for every two points. */
    NO {
        @Override
        public int bits(int q) {
            return q * (q + 1) / 2;
        }

        @Override
        int gram(short[] codes, int start, int q) {
            int bits = 0;
            for (int k = q; k >= 1; k--) {
                bits = bits << k | NR.gram(codes, start + q - k, k);
            }
            return bits;
        }
    },

    /**
     * Neighbourhood ordering that tells ties apart. Each point after the first is one hexadecimal digit: 1, plus 2 for
     * each earlier point below it, plus 1 for each that equals it. A gram's leading digits are thus the gram of its first
     * points, and at a series' end the digit 0 stands for the points that are not there.
     */
    NO_TIES {
        @Override
        public int bits(int q) {
            return DIGIT_BITS * q;
        }

        @Override
        int gram(short[] codes, int start, int q) {
            int digits = 0;
            for (int j = 1; j <= q; j++) {
                int digit = 1;
                for (int i = 0; i < j; i++) {
                    digit += 1 + Integer.signum(codes[start + j] - codes[start + i]);
                }
                digits = digits << DIGIT_BITS | digit;
            }
            return digits;
        }
    };

    static final int DIGIT_BITS = 4;

    /** How many bits a gram has. */
    public abstract int bits(int q);

    /** The gram of the q+1 points from {@code start}, by the definition. */
    abstract int gram(short[] codes, int start, int q);
}
