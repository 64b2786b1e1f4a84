package org.shapeseek.mode.correlation;

import java.util.Arrays;

/**
 * The dot products of a pattern with every window of a range, by fast Fourier transforms. One half of the range goes in
 * the real parts and the other in the imaginary parts. The spectra stay in bit-reversed order, which a product does not mind.
 */
final class FourierCorrelator {
    private static final int LARGEST_SIZE = 1 << 17;

    private double[] pattern = {};
    private double[] patternReal = {};
    private double[] patternImaginary = {};
    private double[] real = {};
    private double[] imaginary = {};

    /** From index h on, the first h powers of the 2h-th root of unity, for each power of two h. */
    private double[] cosines = {};

    private double[] sines = {};
    private int size;

    private static int size(int length) {
        return Math.clamp(4L * Integer.highestOneBit(2 * length - 1), 1 << 10, LARGEST_SIZE);
    }

    /** The most windows that one call takes. */
    static int maxWindows(int length) {
        return 2 * (size(length) - length + 1);
    }

    /** About how many scalar multiplications take as long as one call. */
    static long cost(int length) {
        return 4L * size(length) * Integer.numberOfTrailingZeros(size(length));
    }

    /** Sets {@code dots[s]} for each of the first {@code windows} starts. */
    void correlate(double[] values, int windows, double[] scores, double[] dots) {
        prepare(scores);
        int half = (windows + 1) / 2;
        fill(real, values, 0, half + scores.length - 1);
        fill(imaginary, values, half, windows - half + scores.length - 1);
        forward(0, size);
        for (int i = 0; i < size; i++) {
            double product = real[i] * patternReal[i] + imaginary[i] * patternImaginary[i];
            imaginary[i] = (imaginary[i] * patternReal[i] - real[i] * patternImaginary[i]) / size;
            real[i] = product / size;
        }
        inverse(0, size);
        System.arraycopy(real, 0, dots, 0, half);
        System.arraycopy(imaginary, 0, dots, half, windows - half);
    }

    /** Only the latest pattern's spectrum is kept, since those of all a search's lengths could fill the heap. */
    @SuppressWarnings("ReferenceEquality") // Each pattern has one array, and comparing its values would be slower.
    private void prepare(double[] scores) {
        if (scores == pattern) {
            return;
        }
        pattern = scores;
        size = size(scores.length);
        if (real.length < size) {
            real = new double[size];
            imaginary = new double[size];
            patternReal = new double[size];
            patternImaginary = new double[size];
            cosines = new double[size];
            sines = new double[size];
            for (int i = 0; i < size / 2; i++) {
                cosines[size / 2 + i] = Math.cos(2 * Math.PI * i / size);
                sines[size / 2 + i] = -Math.sin(2 * Math.PI * i / size);
            }
            for (int i = size / 2 - 1; i > 0; i--) {
                cosines[i] = cosines[2 * i];
                sines[i] = sines[2 * i];
            }
        }
        fill(real, scores, 0, scores.length);
        Arrays.fill(imaginary, 0);
        forward(0, size);
        System.arraycopy(real, 0, patternReal, 0, size);
        System.arraycopy(imaginary, 0, patternImaginary, 0, size);
    }

    private void fill(double[] part, double[] values, int from, int count) {
        System.arraycopy(values, from, part, 0, count);
        Arrays.fill(part, count, size, 0);
    }

    /** Decimation in frequency. It recurses so that the small transforms run within the cache. */
    private void forward(int from, int count) {
        int half = count / 2;
        for (int i = 0; i < half; i++) {
            int low = from + i;
            int high = low + half;
            double x = real[low] - real[high];
            double y = imaginary[low] - imaginary[high];
            real[low] += real[high];
            imaginary[low] += imaginary[high];
            real[high] = x * cosines[half + i] - y * sines[half + i];
            imaginary[high] = x * sines[half + i] + y * cosines[half + i];
        }
        if (half > 4) {
            forward(from, half);
            forward(from + half, half);
        } else {
            forwardFour(from);
            forwardFour(from + 4);
        }
    }

    private void forwardFour(int at) {
        double evenX = real[at] + real[at + 2];
        double evenY = imaginary[at] + imaginary[at + 2];
        double oddX = real[at + 1] + real[at + 3];
        double oddY = imaginary[at + 1] + imaginary[at + 3];
        double gapX = real[at] - real[at + 2];
        double gapY = imaginary[at] - imaginary[at + 2];
        double turnedX = imaginary[at + 1] - imaginary[at + 3];
        double turnedY = real[at + 3] - real[at + 1];
        setPair(at, at + 1, evenX, evenY, oddX, oddY);
        setPair(at + 2, at + 3, gapX, gapY, turnedX, turnedY);
    }

    /** Undoes {@link #forward}, but for a factor of {@code count}. */
    private void inverse(int from, int count) {
        int half = count / 2;
        if (half > 4) {
            inverse(from, half);
            inverse(from + half, half);
        } else {
            inverseFour(from);
            inverseFour(from + 4);
        }
        for (int i = 0; i < half; i++) {
            int low = from + i;
            int high = low + half;
            double x = real[high] * cosines[half + i] + imaginary[high] * sines[half + i];
            double y = imaginary[high] * cosines[half + i] - real[high] * sines[half + i];
            setPair(low, high, real[low], imaginary[low], x, y);
        }
    }

    private void inverseFour(int at) {
        double evenX = real[at] + real[at + 1];
        double evenY = imaginary[at] + imaginary[at + 1];
        double oddX = real[at] - real[at + 1];
        double oddY = imaginary[at] - imaginary[at + 1];
        double gapX = real[at + 2] + real[at + 3];
        double gapY = imaginary[at + 2] + imaginary[at + 3];
        double turnedX = imaginary[at + 3] - imaginary[at + 2];
        double turnedY = real[at + 2] - real[at + 3];
        setPair(at, at + 2, evenX, evenY, gapX, gapY);
        setPair(at + 1, at + 3, oddX, oddY, turnedX, turnedY);
    }

    /** Stores the sum and the difference of two complex numbers. */
    private void setPair(int sum, int difference, double x, double y, double otherX, double otherY) {
        real[sum] = x + otherX;
        imaginary[sum] = y + otherY;
        real[difference] = x - otherX;
        imaginary[difference] = y - otherY;
    }
}
