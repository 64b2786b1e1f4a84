package org.shapeseek.discovery.anomaly;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.discovery.compare.Corpus;
import org.shapeseek.discovery.compare.Job;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.query.Anomaly;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.series.Names;
import org.shapeseek.series.SeriesInfo;

/** Finds the greatest anomalies of some series, at all of a request's lengths. */
public final class AnomalyFinder {
    /** The order of a reply. */
    public static final Comparator<Anomaly> ORDER = Comparator.comparingDouble(Anomaly::score)
            .thenComparingDouble(Anomaly::distance)
            .reversed()
            .thenComparing(anomaly -> anomaly.window().series(), Names.ORDER)
            .thenComparingLong(anomaly -> anomaly.window().start())
            .thenComparingInt(anomaly -> anomaly.window().length());

    private static final Comparator<DistanceProfile> BY_NEXT = Comparator.comparingDouble(DistanceProfile::score)
            .thenComparingDouble(profile -> profile.distance(profile.next()))
            .reversed()
            .thenComparingInt(DistanceProfile::next)
            .thenComparingInt(profile -> profile.length);

    /** A series with fewer points gets one thread, and keeps all its lengths ready at once. */
    private static final int SHORT = 50_000;

    private final SeriesReader viewed;
    private final DiscoverySpec spec;
    private final List<Anomaly> greatest = new ArrayList<>();

    /** The reader has the series as the request sees them. */
    public AnomalyFinder(SeriesReader viewed, DiscoverySpec spec) {
        this.viewed = viewed;
        this.spec = spec;
    }

    /** About how much heap it takes for so many points in memory at once. */
    public static long bytes(DiscoverySpec spec, long points) {
        // The values; for each length a bound, a stage and some bits; and the floats of one length, or in a short
        // series of all.
        long lengths = spec.lengths().length;
        return points * (Double.BYTES + 6 * lengths) + 20 * Math.max(points, lengths * Math.min(points, SHORT));
    }

    /** Whether a series is better searched beside others, each on one thread, than alone on all. */
    public static boolean isShort(SeriesInfo series) {
        return series.points() < SHORT;
    }

    /**
     * Searches one series against itself, or where the request compares series, all of them together. Threads may do so
     * for different series at once.
     *
     * @param series by name, as the reader describes them
     */
    public void search(List<SeriesInfo> series, Job job) throws IOException {
        Corpus corpus = new Corpus(viewed, series, spec, job.cancellation());
        List<Corpus.Member> against = corpus.members().stream()
                .filter(member -> spec.against().chooses(member.info()))
                .toList();
        int[] lengths = spec.lengths();
        List<DistanceProfile> profiles = new ArrayList<>();
        for (int i = 0; i < lengths.length; i++) {
            long fewest = i == 0 ? 0 : 10L * lengths[i];
            List<Corpus.Member> chosen = corpus.members().stream()
                    .filter(member ->
                            member.all().size() >= fewest && spec.where().chooses(member.info()))
                    .toList();
            if (!chosen.isEmpty()) {
                parkAllBut(null, profiles, corpus);
                profiles.add(new DistanceProfile(
                        corpus,
                        lengths[i],
                        chosen,
                        against,
                        job.part(0.8 * i / lengths.length, 0.8 * (i + 1) / lengths.length)));
            }
        }
        pick(profiles, corpus, job.part(0.8, 1));
        job.progress().accept(1);
    }

    private static void parkAllBut(@Nullable DistanceProfile busy, List<DistanceProfile> profiles, Corpus corpus) {
        if (corpus.values.length >= SHORT) {
            profiles.stream().filter(profile -> !profile.equals(busy)).forEach(DistanceProfile::park);
        }
    }

    private void pick(List<DistanceProfile> profiles, Corpus corpus, Job job) throws IOException {
        for (int kept = 0; kept < spec.limit(); ) {
            DistanceProfile best = profiles.stream()
                    .filter(profile -> profile.next() >= 0)
                    .min(BY_NEXT)
                    .orElse(null);
            if (best == null || best.score() < leastScore()) {
                return;
            }
            parkAllBut(best, profiles, corpus);
            if (!best.isCurrent()) {
                best.findNext();
                continue;
            }
            int index = best.next();
            keep(new Anomaly(
                    corpus.describe(index, best.length),
                    best.distance(index),
                    best.score(),
                    best.typical(),
                    corpus.describe(best.nearest(index), best.length)));
            profiles.forEach(profile -> profile.exclude(index, best.length, spec.spacing()));
            job.progress().accept(++kept / (double) spec.limit());
        }
    }

    private synchronized double leastScore() {
        return greatest.size() < spec.limit() ? 0 : greatest.getLast().score();
    }

    /** Lets an anomaly compete, which may have been found elsewhere in another series. */
    public synchronized void keep(Anomaly anomaly) {
        greatest.add(anomaly);
        greatest.sort(ORDER);
        if (greatest.size() > spec.limit()) {
            greatest.removeLast();
        }
    }

    /** The greatest of all the series so far. */
    public synchronized List<Anomaly> greatest() {
        return List.copyOf(greatest);
    }
}
