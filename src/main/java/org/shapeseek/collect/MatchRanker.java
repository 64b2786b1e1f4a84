package org.shapeseek.collect;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.PatternStretcher;
import org.shapeseek.match.QuickStretcher;
import org.shapeseek.match.Similarity;
import org.shapeseek.match.ZNormalization;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.Tiebreak;
import org.shapeseek.series.Time;

/** Gives matches their place in a search's order, and tells how far off a match may be to earn one. It belongs to one thread. */
public final class MatchRanker {
    /** The most points of stretched patterns that it keeps. */
    private static final int MAX_KEPT_POINTS = 1 << 18;

    private final double[] pattern;
    private final @Nullable Similarity similarity;
    private final double worstScore;
    private final Tiebreak tiebreak;

    /** By length, the pattern with mean 0 and deviation 1, or nothing where it is flat. */
    private final Map<Integer, Optional<double[]>> normalized = new HashMap<>();

    private @Nullable QuickStretcher stretcher;
    private int keptPoints;

    public MatchRanker(SearchSpec spec) {
        this.pattern = spec.pattern();
        this.similarity = spec.similarity();
        this.worstScore = spec.worstWantedScore();
        this.tiebreak = spec.tiebreak();
    }

    /** Whether equally good matches go by their place alone. */
    public boolean breaksTiesByPlace() {
        return tiebreak == Tiebreak.NAME;
    }

    /** The greatest distance at which a window of this length is wanted, under a collector's bound. */
    public double ceiling(@Nullable Match bound, int length) {
        return ceiling(bound == null ? Double.POSITIVE_INFINITY : bound.score(), length);
    }

    /** The greatest distance at which a window of this length has at most this score, and is similar enough. */
    public double ceiling(double score, int length) {
        double worst = Math.min(score, worstScore);
        return similarity == null ? worst : similarity.maxDistance(-Math.clamp(worst, -2, 2), length);
    }

    /** The match that a candidate of this series is. */
    public Match rank(Candidate found, String series, int doc, @Nullable Excerpt excerpt) throws IOException {
        double score = similarity == null ? found.distance() : 0.0 - similarity.of(found.distance(), found.compared());
        return new Match(
                score,
                tie(found),
                series,
                found.start(),
                found.length(),
                found.distance(),
                doc,
                found.anchor(),
                found.turns(),
                found.flipped(),
                found.unconfirmed(),
                excerpt);
    }

    private SecondarySortKey tie(Candidate found) throws IOException {
        return switch (tiebreak) {
            case NAME -> SecondarySortKey.NONE;
            case CORRELATION ->
                byCorrelation(
                        found.flipped()
                                ? PatternStretcher.flip(found.excerpt().values())
                                : found.excerpt().values());
            case HEIGHT -> byHeight(found.range());
            case LENGTH -> new SecondarySortKey(0, -found.length(), 0, 0);
            case LATEST -> byTime(found.knownTime());
        };
    }

    private SecondarySortKey byCorrelation(double[] compared) {
        Optional<double[]> own = normalized.get(compared.length);
        if (own == null) {
            if (keptPoints > MAX_KEPT_POINTS) {
                normalized.clear();
                keptPoints = 0;
            }
            stretcher = stretcher == null ? new QuickStretcher(pattern) : stretcher;
            own = Optional.ofNullable(ZNormalization.of(stretcher.stretch(compared.length)));
            normalized.put(compared.length, own);
            keptPoints += compared.length;
        }
        return new SecondarySortKey(
                0, Math.round(1e9 * ZNormalization.distance(own.orElse(null), ZNormalization.of(compared))), 0, 0);
    }

    private static SecondarySortKey byHeight(ValueRange range) {
        return new SecondarySortKey(0, 0, range.high(), range.low());
    }

    private static SecondarySortKey byTime(Time end) {
        return new SecondarySortKey(end.kind().isCalendar() ? 0 : 1, ~end.key(), 0, 0);
    }
}
