package org.shapeseek.query;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.field.Amount;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.RawValue;
import org.shapeseek.match.MatchMode;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.PatternStretcher;
import org.shapeseek.match.SharedOptions;
import org.shapeseek.match.Similarity;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** What is inside a {@link Query}: its fields, checked against each other, and what follows from them. It is immutable. */
@Internal
public final class SearchSpec {
    /** The most values that the hit of a run shows. */
    public static final int MAX_RUN_VALUES = 4096;

    private static final int DEFAULT_LIMIT = 20;
    private static final double NO_THRESHOLD = Double.POSITIVE_INFINITY;
    private static final int MAX_NEXT_VALUES = 5_000_000;

    /** The most values in all the hits, where each has more than a chunk can hold. */
    private static final int MAX_LONG_HIT_VALUES = 10_000_000;

    private final FieldValues fields;
    private final Mode mode;
    private final MatchMode rules;
    private final SeriesSelection where;
    private final Spacing spacing;
    private final ChannelRules channels;

    /** See {@link #worstScore}. */
    private final double threshold;

    private final Example.@Nullable At source;
    private final int serverMaxLength;
    private final TimedLengths.@Nullable Stepless stepless;

    /**
     * @param source where the pattern was taken from, if the query was asked with an example
     * @param serverMaxLength a server's own limit on a pattern's length
     */
    SearchSpec(FieldValues fields, Example.@Nullable At source, int serverMaxLength) {
        this(fields, source, serverMaxLength, null, NO_THRESHOLD);
    }

    private SearchSpec(
            FieldValues fields,
            Example.@Nullable At source,
            int serverMaxLength,
            TimedLengths.@Nullable Stepless stepless,
            double threshold) {
        this.threshold = threshold;
        this.stepless = stepless;
        this.fields = fields;
        this.source = source;
        this.serverMaxLength = serverMaxLength;
        QueryChecks.requireOneShape(fields);
        this.mode = Mode.of(fields.get(QueryFields.MODE), fields);
        this.rules = mode.rules(fields);
        QueryChecks.requireOptionsFit(fields, mode);
        QueryChecks.requireFiltersFit(fields, mode);
        rules.check(fields);
        rules.checkPattern(pattern(), shapeField());
        this.where = SeriesSelection.of(fields);
        this.channels = ChannelRules.of(fields, mode);
        if (isFirstSeen()) {
            QueryChecks.requireSightingsFit(fields, mode, isStreamable());
        }
        this.spacing = Spacing.of(
                fields, isFirstSeen() ? Spacing.ofPercent(50) : isRanking() ? Spacing.NO_OVERLAP : Spacing.NONE);
        if (example() == null && swing() == null && stepless == null) {
            spacing.requireBelow(shortest());
        }
        if (example() == null) {
            requireAtMost(serverMaxLength, " on this server", "");
        }
        if (swing() != null && rules.fixesOrder() && example() == null && length() <= Matcher.MAX_LENGTH) {
            QueryChecks.requireZigzag(rules.matcher(pattern(), fields), shapeField());
        }
        if (example() == null && longest() <= maxWindow(0) && isTooManyValues(limit())) {
            throw QueryFields.LIMIT.error("for windows of more than " + Matcher.MAX_LENGTH
                    + " points, limit times their length (in all channels) must be at most "
                    + Text.grouped(MAX_LONG_HIT_VALUES)
                    + ", got " + limit() + " and " + longest());
        }
        if ((long) limit() * horizon() > MAX_NEXT_VALUES) {
            throw QueryFields.HORIZON.error("limit times horizon must be at most " + Text.grouped(MAX_NEXT_VALUES)
                    + ", got " + limit() + " and " + horizon());
        }
    }

    private boolean isTooManyValues(long hits) {
        return longest() > Matcher.MAX_LENGTH
                && hits * longest() * (1 + channels.entries().size()) > MAX_LONG_HIT_VALUES;
    }

    /** Reads and checks a request's fields, which are in the forms that {@link RawValue} lists. */
    public static SearchSpec read(Map<String, Object> raw) {
        TimedLengths lengths = new TimedLengths(raw);
        FieldValues given = new FieldValues(lengths.fields(), QueryFields.ALL);
        NamedShape shape = given.get(QueryFields.SHAPE);
        if (shape == null) {
            return new SearchSpec(given, null, Integer.MAX_VALUE, lengths.stepless(), NO_THRESHOLD);
        }
        if (given.has(Mode.CONTOUR) || given.has(QueryFields.LIKE)) {
            throw QueryFields.SHAPE.error("a shape stands for a pattern, so it goes with neither contour nor like");
        }
        Map<String, Object> all = new LinkedHashMap<>(given.raw());
        all.putAll(shape.fieldsBeside(given));
        return new SearchSpec(
                new FieldValues(all, QueryFields.ALL), null, Integer.MAX_VALUE, lengths.stepless(), NO_THRESHOLD);
    }

    /** What users should be told of how this search was understood. */
    public List<String> notes() {
        NamedShape shape = fields.get(QueryFields.SHAPE);
        if (shape == null) {
            return rules.notes(fields);
        }
        Map<String, Object> used = new LinkedHashMap<>(shape.fields());
        used.entrySet()
                .removeIf(field ->
                        !Objects.deepEquals(field.getValue(), fields.raw().get(field.getKey())));
        return List.of("shape " + shape.name() + " stands here for "
                + (used.isEmpty() ? "nothing, since all its fields were given" : NamedShape.describe(used)));
    }

    public static SearchSpec of(Query query) {
        return query.spec;
    }

    public Query toQuery() {
        return new Query(this);
    }

    /** This search under a server's own limit on a pattern's length. */
    public SearchSpec limitedTo(int maxLength) {
        return new SearchSpec(fields, source, maxLength, stepless, threshold);
    }

    /** This search with its example's values as the pattern, and with these entries of {@code with}, which need no example. */
    public SearchSpec withExample(double[] values, List<Map<String, Object>> entries, Example.At place) {
        return with(
                Map.of(
                        QueryFields.PATTERN.name(),
                        values,
                        QueryFields.WITH.name(),
                        entries.isEmpty() ? RawValue.NULL : entries),
                place);
    }

    public FieldValues fields() {
        return fields;
    }

    Mode mode() {
        return mode;
    }

    /** A length that was given as a time with no step to count it in. Such a search must be refused, by a caller who may know the usual step. */
    public TimedLengths.@Nullable Stepless stepless() {
        return stepless;
    }

    /** The example that must be looked up before this search can run, if there is one. */
    public @Nullable Example example() {
        return fields.get(QueryFields.LIKE);
    }

    /** Where the pattern was taken from. Windows that overlap it are left out. */
    public Example.@Nullable At source() {
        return source;
    }

    /** The pattern's values, of which a contour has none. They must not be changed. */
    public double[] pattern() {
        return fields.get(QueryFields.PATTERN, new double[0]);
    }

    /** The field that gave the shape, for errors about it. */
    private String shapeField() {
        return (source != null ? QueryFields.LIKE : fields.has(Mode.CONTOUR) ? Mode.CONTOUR : QueryFields.PATTERN)
                .name();
    }

    /** How many points the shape has. */
    public int length() {
        if (example() != null) {
            throw QueryFields.LIKE.error("like needs an index to look its example up in; give a pattern");
        }
        return rules.length(pattern(), fields);
    }

    /** The most points that a window may have, on an index whose patterns may have this many. */
    public int maxWindow(int indexMaxLength) {
        return rules.maxLength(fields, indexMaxLength);
    }

    /** The most points that the pattern may have. One that is stretched to other lengths need not fit the index itself. */
    public int maxPattern(int indexMaxLength) {
        return Math.min(serverMaxLength, stretch() != null ? MatchMode.MAX_POINTS : maxWindow(indexMaxLength));
    }

    /** The most points, or turning points, that are compared at once. */
    public int longest() {
        LengthRange range = stretch();
        return range == null ? length() : range.longest();
    }

    /** The fewest points that a match covers. */
    public int shortest() {
        LengthRange range = stretch();
        return range == null ? length() : range.shortest();
    }

    /** Whether matches at consecutive starts are joined into one. */
    public boolean joinsRuns() {
        return fields.get(QueryFields.RUNS, false);
    }

    /** The most numbers that a hit has for its own points. */
    public int valuesPerHit() {
        return joinsRuns() ? MAX_RUN_VALUES : swing() != null ? 2 * length() : longest();
    }

    /** The lengths that the pattern is stretched to, if it is. */
    public @Nullable LengthRange stretch() {
        return swing() == null ? fields.get(QueryFields.DURATION) : null;
    }

    /** The size of the moves between turning points, if the pattern is matched against those. */
    public @Nullable Amount swing() {
        return fields.get(QueryFields.SWING);
    }

    /** Refuses a search that is too long for an index whose patterns may have this many points. */
    public void requireFits(int indexMaxLength) {
        int most = maxWindow(indexMaxLength);
        boolean mendable = longest() <= maxWindow(Matcher.MAX_LENGTH);
        requireAtMost(MatchMode.MAX_POINTS, "", "; shorten it");
        if (longest() > most) {
            throw tooLong(
                    stretch() != null ? QueryFields.DURATION.name() : shapeField(),
                    most,
                    "",
                    longest(),
                    "; shorten it" + (mendable ? ", or reindex with a larger maxPatternLength" : "")
                            + (most < MatchMode.MAX_POINTS
                                    ? "; mode correlation without warp takes " + Text.grouped(MatchMode.MAX_POINTS)
                                    : ""));
        }
    }

    private void requireAtMost(int most, String where, String advice) {
        if (length() > most) {
            throw tooLong(shapeField(), most, where, length(), advice);
        }
        if (longest() > most) {
            throw tooLong(QueryFields.DURATION.name(), most, where, longest(), advice);
        }
    }

    private static ShapeseekException tooLong(String field, int most, String where, int length, String advice) {
        return ShapeseekException.badField(
                field, field + " must have at most " + most + " points" + where + ", got " + length + advice);
    }

    /**
     * One matcher for each length that is tried, shortest first, on an index whose patterns may have this many points. A
     * length at which a pattern that moves would turn flat has none. With {@code flipped}, each is followed by its mirror image.
     */
    public List<Matcher> matchers(int indexMaxLength) {
        requireFits(indexMaxLength);

        List<Matcher> upright = matchersOf(pattern());
        if (!flips()) {
            return upright;
        }
        List<Matcher> flipped = matchersOf(PatternStretcher.flip(pattern()));
        return IntStream.range(0, 2 * upright.size())
                .mapToObj(i -> (isFlipped(i) ? flipped : upright).get(i / 2))
                .toList();
    }

    private List<Matcher> matchersOf(double[] pattern) {
        return stretch() == null
                ? List.of(rules.matcher(pattern, fields))
                : rules.stretchedMatchers(pattern, lengths(), fields);
    }

    /** Whether the pattern is also tried upside down. */
    public boolean flips() {
        return fields.get(SharedOptions.FLIPPED, false);
    }

    /** Whether the matcher at this place among the {@link #matchers} is of the pattern upside down. */
    public boolean isFlipped(int matcher) {
        return matcher % 2 == 1 && flips();
    }

    /** Whether a series' last extreme counts as a turning point. */
    public boolean takesUnconfirmed() {
        return fields.get(QueryFields.UNCONFIRMED, false);
    }

    /** The lengths that are tried, shortest first. */
    public int[] lengths() {
        LengthRange range = stretch();
        return range == null
                ? new int[] {length()}
                : range.lengths(
                        example() == null ? length() : 0, fields.get(QueryFields.LENGTHS, rules.usualLengths(fields)));
    }

    /** A note for a range of which only some lengths are tried. */
    public Optional<String> skippedLengths() {
        int tried = lengths().length;
        int all = longest() - shortest() + 1;
        return tried >= all
                ? Optional.empty()
                : Optional.of("tried " + Text.grouped(tried) + " of the " + Text.grouped(all) + " lengths from "
                        + shortest() + " to " + longest()
                        + ", so a match at another length may be missed; raise lengths, or narrow duration");
    }

    /** How distances become similarities, if they do in this mode. */
    public @Nullable Similarity similarity() {
        return rules.similarity();
    }

    /** Whether it could have been given this tiebreak. */
    public boolean takesTiebreak(Tiebreak rule) {
        return QueryChecks.suits(rule, fields);
    }

    public Tiebreak tiebreak() {
        return fields.get(QueryFields.TIEBREAK, Tiebreak.NAME);
    }

    /** Whether its matches may have other lengths than its pattern. */
    public boolean hasVariableLength() {
        return fields.has(QueryFields.DURATION) || swing() != null || joinsRuns();
    }

    /** Whether it can pass on each hit as it goes, which takes a rule for what is a match. */
    public boolean isStreamable() {
        return !isRanking() || worstScore() < NO_THRESHOLD;
    }

    /** The worst score that a match may have: a distance, or the negative of a similarity. */
    private double worstScore() {
        return Math.min(threshold, -fields.get(SharedOptions.MIN_SIMILARITY, -NO_THRESHOLD));
    }

    /** The same, but a named shape with no threshold takes no window that hardly resembles it. */
    public double worstWantedScore() {
        return hasShapeFloor() ? -NamedShape.LEAST_SIMILARITY : worstScore();
    }

    /** Whether it is of a named shape, in that shape's own mode and with no threshold. */
    public boolean hasShapeFloor() {
        NamedShape shape = fields.get(QueryFields.SHAPE);
        return shape != null && mode.toString().equals(shape.fields().get(QueryFields.MODE.name())) && !isStreamable();
    }

    /** Whether only first sightings are matches. */
    public boolean isFirstSeen() {
        return fields.get(QueryFields.FIRST_SEEN, false);
    }

    /** Whether its total counts its matches. */
    public boolean countsMatches() {
        return !isRanking() || isFirstSeen();
    }

    /** Whether its total counts the hits that a search for all of them would list. */
    public boolean countsAllHits() {
        return !countsMatches() && limit() == 0 && isStreamable();
    }

    /**
     * The search for the first sightings of what this one looks for, without the options that need hindsight.
     *
     * @param lastScore the score of its last hit, which is the threshold where it has no other
     */
    public SearchSpec sightings(double lastScore) {
        Map<String, Object> raw = new LinkedHashMap<>(fields.raw());
        Stream.of(QueryFields.RUNS, QueryFields.UNCONFIRMED, SharedOptions.FLIPPED)
                .forEach(field -> raw.remove(field.name()));
        if (joinsRuns()) {
            Stream.of(QueryFields.MIN_HEIGHT, QueryFields.MAX_HEIGHT).forEach(field -> raw.remove(field.name()));
        }
        raw.put(QueryFields.FIRST_SEEN.name(), true);
        return new SearchSpec(
                new FieldValues(raw, QueryFields.ALL),
                source,
                serverMaxLength,
                stepless,
                isStreamable() ? threshold : lastScore);
    }

    /** This search with room for one more hit, or itself where the limits leave none. */
    public SearchSpec withSpareHit() {
        return limit() == Query.MAX_LIMIT
                        || (limit() + 1L) * horizon() > MAX_NEXT_VALUES
                        || isTooManyValues(limit() + 1)
                ? this
                : with(Map.of(QueryFields.LIMIT.name(), limit() + 1), source);
    }

    private SearchSpec with(Map<String, Object> changed, Example.@Nullable At place) {
        Map<String, Object> raw = new LinkedHashMap<>(fields.raw());
        raw.putAll(changed);
        if (place != null) {
            raw.remove(QueryFields.LIKE.name());
        }
        return new SearchSpec(new FieldValues(raw, QueryFields.ALL), place, serverMaxLength, stepless, threshold);
    }

    /** Whether every window matches, so that the search ranks them and has no total. */
    public boolean isRanking() {
        return rules.isRanking(fields);
    }

    /** Whether each hit has details from its mode. */
    public boolean hasDetails() {
        return rules.hasDetails() && !joinsRuns();
    }

    /** What to try on the command line when nothing matches. */
    public String advice() {
        return rules.advice();
    }

    public ChannelRules channels() {
        return channels;
    }

    public SeriesSelection where() {
        return where;
    }

    /** When a hit knocks out a worse match. First sightings have been thinned out before that, and are all kept. */
    public Spacing spacing() {
        return isFirstSeen() ? Spacing.NONE : spacing;
    }

    /** With {@code firstSeen}, when a match hides one that is known later. A percentage is of the later one. */
    public Spacing sightingSpacing() {
        return spacing;
    }

    public int limit() {
        return fields.get(QueryFields.LIMIT, DEFAULT_LIMIT);
    }

    public boolean hasLimit() {
        return fields.has(QueryFields.LIMIT);
    }

    /** How many following values each hit carries. With 0 there is no outcome. */
    public int horizon() {
        return fields.get(QueryFields.HORIZON, 0);
    }

    public Strategy strategy() {
        return fields.get(QueryFields.STRATEGY, Strategy.AUTO);
    }

    /** Adds this search's time limit, which starts now. */
    public Cancellation timed(Cancellation outer) {
        Duration timeout = fields.get(QueryFields.TIMEOUT);
        return timeout == null ? outer : outer.within(timeout, QueryFields.TIMEOUT.name());
    }

    /** Refuses a search that is not {@link #isStreamable streamable}. */
    public void requireStreamable(String what) {
        if (!isStreamable()) {
            throw QueryFields.MODE.error(what + " needs a bound in mode " + mode
                    + ", in which every window matches; give "
                    + (similarity() != null ? "minSimilarity, such as 0.9, or another mode" : "delta or gamma"));
        }
    }
}
