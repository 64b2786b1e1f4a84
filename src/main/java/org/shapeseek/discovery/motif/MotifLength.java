package org.shapeseek.discovery.motif;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.discovery.compare.Corpus;
import org.shapeseek.discovery.motif.Correlogram.Peak;
import org.shapeseek.discovery.motif.Correlogram.Signal;

/**
 * The length of motifs when none is given: the shortest strong period of the data. The shortest, since whatever repeats
 * daily also repeats weekly, and often more exactly.
 *
 * @param points the length
 * @param isPeriod false if no period was found, and the length is a default
 */
public record MotifLength(int points, boolean isPeriod) {
    private static final int DEFAULT = 64;
    private static final int SHORTEST = 4;

    /** It finds periods of up to 16 times this. */
    private static final int LARGEST_SCALE = 1 << 10;

    /** A correlation of slopes that needs no second opinion. */
    private static final double CLEAR = 0.5;

    /** Picks it from a bounded sample of the candidates' points. */
    public static MotifLength of(Corpus corpus, Cancellation cancellation) {
        return of(
                corpus.values,
                corpus.members().stream().map(Corpus.Member::chosen).toList(),
                cancellation);
    }

    static MotifLength of(double[] values, List<Corpus.Range> series, Cancellation cancellation) {
        Peak peak = shortestStrong(peaks(values, series, Signal.SLOPE, cancellation), 0.6);
        if (peak == null || peak.correlation() < CLEAR || isFaint(peak, values, series)) {
            // Uneven heartbeats correlate less than a mains hum does, but the hum has no bursts.
            Peak bursts = shortestStrong(peaks(values, series, Signal.BURSTS, cancellation), 0.7);
            peak = bursts == null ? peak : bursts;
        }
        if (peak != null) {
            return new MotifLength(peak.source().exactLag(peak.lag()), true);
        }
        int longest = series.stream().mapToInt(Corpus.Range::size).max().orElse(0);
        return new MotifLength(Math.clamp(longest / 4, SHORTEST, DEFAULT), false);
    }

    /** Tells the user what was picked, and why. */
    public String note() {
        return isPeriod
                ? "the data repeats about every " + points
                        + " points, so motifs have that length; give duration for another"
                : "no period was found in the data, so motifs have a default length of " + points
                        + " points; give duration for another";
    }

    private static List<Peak> peaks(
            double[] values, List<Corpus.Range> series, Signal signal, Cancellation cancellation) {
        List<Peak> peaks = new ArrayList<>();
        for (int scale = signal.smallestScale; scale <= LARGEST_SCALE; scale *= 2) {
            cancellation.check();
            peaks.addAll(new Correlogram(values, series, signal, scale).peaks());
        }
        return peaks;
    }

    /** Whether what repeats is a ripple on much larger, slower moves. */
    private static boolean isFaint(Peak peak, double[] values, List<Corpus.Range> series) {
        Correlogram own = peak.source();
        return own.height() < new Correlogram(values, series, Signal.SLOPE, 8 * own.scale()).height() / 4;
    }

    /** The shortest period with this share of the strongest correlation, at the scale that shows it best. */
    private static @Nullable Peak shortestStrong(List<Peak> peaks, double share) {
        double least =
                share * peaks.stream().mapToDouble(Peak::correlation).max().orElse(0);
        List<Peak> strong =
                peaks.stream().filter(peak -> peak.correlation() >= least).toList();
        int shortest = strong.stream().mapToInt(Peak::lag).min().orElse(0);
        return strong.stream()
                .filter(peak -> peak.lag() <= 1.15 * shortest)
                .max(Comparator.comparingDouble(Peak::correlation))
                .orElse(null);
    }
}
