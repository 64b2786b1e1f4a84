package org.shapeseek.collect;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.PatternStretcher;
import org.shapeseek.match.SharedOptions;
import org.shapeseek.match.Similarity;
import org.shapeseek.match.ZNormalization;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.Tiebreak;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.series.Time;

/** Gives matches their place in a search's order, and tells how far off a match may be to earn one. It belongs to one thread. */
public final class MatchRanker {
    private final double[] pattern;
    private final @Nullable Similarity similarity;
    private final double worstScore;
    private final Tiebreak tiebreak;

    /** By length, the pattern with mean 0 and deviation 1, or nothing where it is flat. */
    private final Map<Integer, Optional<double[]>> normalized = new HashMap<>();

    public MatchRanker(SearchSpec spec) {
        this.pattern = spec.pattern();
        this.similarity = spec.similarity();
        this.worstScore = -spec.fields().get(SharedOptions.MIN_SIMILARITY, -2.0);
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
        return similarity == null ? score : similarity.maxDistance(-Math.clamp(score, -2, worstScore), length);
    }

    /** A match's similarity, if the mode has one. */
    public @Nullable Double similarity(Match match) {
        return similarity == null ? null : 0.0 - match.score();
    }

    /** The match that a window of a block is. */
    public Match window(SeriesPoints block, int start, int length, double distance, int doc) throws IOException {
        int end = start + length;
        TieKey tie = breaksTiesByPlace()
                ? TieKey.NONE
                : tie(
                        length,
                        () -> Arrays.copyOfRange(block.values(start, end), start, end),
                        () -> ValueRange.of(block.values(start, end), start, end),
                        () -> block.time(end - 1));
        long offset = block.start() + start;
        return new Match(
                score(distance, length), tie, block.series(), offset, length, distance, doc, offset + length - 1, null);
    }

    /** The match that a whole run is. It is known to be over only at the point after it. */
    public Match run(
            String series,
            long start,
            long length,
            double distance,
            int doc,
            IOSupplier<ValueRange> range,
            IOSupplier<Time> last)
            throws IOException {
        TieKey tie = tie(
                length,
                () -> {
                    throw new IllegalStateException("a run is not compared with the pattern as a whole");
                },
                range,
                last);
        return new Match(distance, tie, series, start, length, distance, doc, start + length, null);
    }

    /** The key of a match of this many points. It asks only for what the tiebreak needs. */
    public TieKey tie(long length, IOSupplier<double[]> compared, IOSupplier<ValueRange> range, IOSupplier<Time> last)
            throws IOException {
        return switch (tiebreak) {
            case NAME -> TieKey.NONE;
            case CORRELATION -> byCorrelation(compared.get());
            case HEIGHT -> byHeight(range.get());
            case LENGTH -> new TieKey(0, -length, 0, 0);
            case LATEST -> byTime(last.get());
        };
    }

    /** The score of a match in which this many points were compared. */
    public double score(double distance, int compared) {
        return similarity == null ? distance : 0.0 - similarity.of(distance, compared);
    }

    private TieKey byCorrelation(double[] compared) {
        Optional<double[]> own = normalized.computeIfAbsent(
                compared.length,
                length -> Optional.ofNullable(ZNormalization.of(PatternStretcher.stretch(pattern, length))));
        return new TieKey(
                0, Math.round(1e9 * ZNormalization.distance(own.orElse(null), ZNormalization.of(compared))), 0, 0);
    }

    private static TieKey byHeight(ValueRange range) {
        return new TieKey(0, 0, range.high(), range.low());
    }

    private static TieKey byTime(Time end) {
        return new TieKey(end.kind().isCalendar() ? 0 : 1, ~end.key(), 0, 0);
    }
}
