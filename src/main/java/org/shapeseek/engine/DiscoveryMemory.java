package org.shapeseek.engine;

import org.shapeseek.concurrent.MemoryAllowance;
import org.shapeseek.discovery.anomaly.AnomalyFinder;
import org.shapeseek.discovery.compare.Corpus;
import org.shapeseek.discovery.motif.MotifFinder;
import org.shapeseek.match.MatchMode;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.LengthRange;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Holds a request for anomalies or motifs to the memory that it may have. */
record DiscoveryMemory(DiscoverySpec spec, MemoryAllowance allowance) {
    /** The objects of a motif's member, without its values. */
    private static final long HIT_BYTES = 250;

    /** About how much heap so many points take at once. For motifs whose length is still to be picked, it is the least. */
    long bytes(long points) {
        if (spec.kind() == DiscoverySpec.Kind.ANOMALIES) {
            return AnomalyFinder.bytes(spec, points);
        }
        LengthRange duration = spec.duration();
        return duration == null
                ? MotifFinder.bytes(MatchMode.MAX_POINTS, points)
                : motifBytes(points, duration.longest());
    }

    /** The same for motifs of this length, with the members that are listed. */
    long motifBytes(long points, int length) {
        long members = Math.min(
                (long) spec.limit() * spec.members(),
                1 + points / Math.max(1, spec.spacing().reach(length)));
        return MotifFinder.bytes(length, points) + members * (HIT_BYTES + (long) Double.BYTES * length);
    }

    boolean fits(long points) {
        return points <= Corpus.MAX_POINTS && bytes(points) <= allowance.capacity();
    }

    /** Refuses a series that cannot be searched on its own. */
    void requireFits(SeriesInfo series) {
        if (!fits(series.points())) {
            throw refusal(
                    Text.quote(series.name()) + " has ",
                    series.points(),
                    bytes(series.points()),
                    "leave that series out");
        }
    }

    /** Refuses series that cannot be held together, going by as many of them as have been counted. */
    void requireFitTogether(long points, long bytes) {
        if (points > Corpus.MAX_POINTS || bytes > allowance.capacity()) {
            throw refusal("the chosen series have at least ", points, bytes, "choose fewer series");
        }
    }

    /** Takes the memory for series that are held together, or refuses them. */
    void reserve(long points, long bytes) {
        requireFitTogether(points, bytes);
        allowance.reserve(bytes);
    }

    private ShapeseekException refusal(String subject, long points, long bytes, String fewer) {
        String limit = points > Corpus.MAX_POINTS
                ? ", and at most " + Text.grouped(Corpus.MAX_POINTS) + " can be compared"
                : ", which need about " + Text.grouped(Math.ceilDiv(bytes, 1 << 20))
                        + " MB of memory, and a request may have " + Text.grouped(allowance.capacity() >> 20) + " MB";
        return new ShapeseekException(
                ShapeseekException.Code.TOO_LARGE,
                null,
                subject + Text.grouped(points) + " points" + limit + "; give "
                        + (spec.where().view().resamples() ? "a longer " : "") + "every to make fewer points, or "
                        + fewer);
    }
}
