package org.shapeseek.query;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.RawValue;
import org.shapeseek.match.MatchMode;
import org.shapeseek.match.Matcher;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** What is inside a {@link Query}: its fields, checked against each other, and what follows from them. It is immutable. */
@Internal
public final class SearchSpec {
    private static final int DEFAULT_LIMIT = 20;
    private static final int MAX_NEXT_VALUES = 5_000_000;

    private final FieldValues fields;
    private final Mode mode;
    private final MatchMode rules;
    private final SeriesSelection where;
    private final Example.@Nullable At source;
    private final int serverMaxLength;

    /**
     * @param source where the pattern was taken from, if the query was asked with an example
     * @param serverMaxLength a server's own limit on a pattern's length
     */
    SearchSpec(FieldValues fields, Example.@Nullable At source, int serverMaxLength) {
        this.fields = fields;
        this.source = source;
        this.serverMaxLength = serverMaxLength;
        QueryChecks.requireOneShape(fields);
        this.mode = Mode.of(fields.get(QueryFields.MODE), fields);
        this.rules = mode.rules(fields);
        QueryChecks.requireOptionsFit(fields, mode);
        rules.check(fields);
        rules.checkPattern(pattern(), shapeField());
        this.where = SeriesSelection.of(fields);
        if (example() == null && length() > serverMaxLength) {
            throw ShapeseekException.badField(
                    shapeField(),
                    shapeField() + " must have at most " + serverMaxLength + " points on this server, got " + length());
        }
        if ((long) limit() * horizon() > MAX_NEXT_VALUES) {
            throw QueryFields.HORIZON.error("limit times horizon must be at most " + Text.grouped(MAX_NEXT_VALUES)
                    + ", got " + limit() + " and " + horizon());
        }
    }

    /** Reads and checks a request's fields, which are in the forms that {@link RawValue} lists. */
    public static SearchSpec read(Map<String, Object> raw) {
        return new SearchSpec(new FieldValues(raw, QueryFields.ALL), null, Integer.MAX_VALUE);
    }

    public static SearchSpec of(Query query) {
        return query.spec;
    }

    public Query toQuery() {
        return new Query(this);
    }

    /** This search under a server's own limit on a pattern's length. */
    public SearchSpec limitedTo(int maxLength) {
        return new SearchSpec(fields, source, maxLength);
    }

    /** This search with its example's values as the pattern. */
    public SearchSpec withPattern(double[] values, Example.At place) {
        Map<String, Object> raw = new LinkedHashMap<>(fields.raw());
        raw.remove(QueryFields.LIKE.name());
        raw.put(QueryFields.PATTERN.name(), values);
        return new SearchSpec(new FieldValues(raw, QueryFields.ALL), place, serverMaxLength);
    }

    public FieldValues fields() {
        return fields;
    }

    Mode mode() {
        return mode;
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

    /** Refuses a search that is too long for an index whose patterns may have this many points. */
    public void requireFits(int indexMaxLength) {
        if (length() > indexMaxLength) {
            throw ShapeseekException.badField(
                    shapeField(),
                    shapeField() + " must have at most " + indexMaxLength + " points, got " + length() + "; shorten it"
                            + (length() <= Matcher.MAX_LENGTH ? ", or reindex with a larger maxPatternLength" : ""));
        }
    }

    /** One matcher for each length that is tried, shortest first, on an index whose patterns may have this many points. */
    public List<Matcher> matchers(int indexMaxLength) {
        requireFits(indexMaxLength);
        return List.of(rules.matcher(pattern(), fields));
    }

    /** Whether every window matches, so that the search ranks them and has no total. */
    public boolean isRanking() {
        return rules.isRanking(fields);
    }

    /** Whether each hit has a renaming. */
    public boolean renamesValues() {
        return rules.renamesValues();
    }

    /** What to try on the command line when nothing matches. */
    public String advice() {
        return rules.advice();
    }

    public SeriesSelection where() {
        return where;
    }

    public Spacing spacing() {
        Long points = fields.get(QueryFields.SPACING);
        return points != null ? new Spacing(points) : isRanking() ? Spacing.NO_OVERLAP : Spacing.NONE;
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

    /** Refuses what has no meaning where each hit is passed on as it is found. */
    public void requireStreamable(String what) {
        if (isRanking()) {
            throw QueryFields.MODE.error(what + " does not take mode " + mode
                    + ", in which every window matches; give another, such as exact");
        }
        if (fields.has(QueryFields.SPACING)) {
            throw QueryFields.SPACING.error(what + " does not take spacing; leave it out");
        }
    }
}
