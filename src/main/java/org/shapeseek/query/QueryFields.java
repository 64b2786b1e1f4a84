package org.shapeseek.query;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shapeseek.Internal;
import org.shapeseek.field.Amount;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.QueryField;
import org.shapeseek.field.RawValue;
import org.shapeseek.series.Names;
import org.shapeseek.series.Time;
import org.shapeseek.text.Glob;
import org.shapeseek.view.Step;
import org.shapeseek.view.ViewFields;

/** Every field of a query. Those that only some modes take are declared by the modes, and the rest here. */
@Internal
public final class QueryFields {
    private static final int MAX_LENGTHS = 4096;

    public static final QueryField<double[]> PATTERN = new QueryField<>(
            "pattern",
            FieldType.text(QueryFields::pattern),
            "VALUES",
            "The shape, as numbers or notes: \"3 1 2\", \"C4 E4 G4\".");
    public static final QueryField<Example> LIKE = new QueryField<>(
            "like",
            new FieldType<>(FieldType.Syntax.OBJECT, Example::read),
            "SERIES",
            "The shape of a stretch of a stored series.");
    public static final QueryField<NamedShape> SHAPE = new QueryField<>(
            "shape",
            FieldType.text(NamedShape::read),
            "NAME",
            "A named shape, such as double-bottom or spike, with options that suit it. \"shapeseek shapes\" lists them.");
    public static final QueryField<Mode> MODE = new QueryField<>(
            "mode",
            FieldType.choice(Mode.class),
            "MODE",
            "What counts as a match: one of the modes below. The default is nearest.");

    public static final QueryField<Glob> SERIES = new QueryField<>(
            "series",
            FieldType.text(raw -> new Glob(raw.text())),
            "GLOB",
            "Only series with these names: * is any text, ? one character.");
    public static final QueryField<Map<String, String>> LABELS = new QueryField<>(
            "labels",
            new FieldType<>(FieldType.Syntax.KEY_VALUES, raw -> Names.checkLabels(raw.strings())),
            "KEY=VALUE",
            "Only series with this label. May be repeated.");
    public static final QueryField<Time> FROM = new QueryField<>(
            "from",
            FieldType.text(RawValue::firstTime),
            "TIME",
            "Only windows that start then or later: 2016-03, 2016-03-01T09:30, or a number.");
    public static final QueryField<Time> TO = new QueryField<>(
            "to",
            FieldType.text(RawValue::lastTime),
            "TIME",
            "Only windows that end then or earlier. A month or a date includes all of it.");
    public static final QueryField<Step> ALIGN = new QueryField<>(
            "align",
            Step.TYPE,
            "STEP",
            "Only windows that start at the first point in such a step: with 1d, at midnight.");

    public static final QueryField<LengthRange> DURATION = new QueryField<>(
            "duration",
            FieldType.text(LengthRange::read),
            "POINTS",
            "Stretch or shrink the pattern to this length, or to lengths in a range such as 30-250. With --every it may be a time, such as 3d or 2d-3w. For nearest, correlation. With --swing it keeps the hits of such a length, in any mode.");

    public static final QueryField<Integer> LENGTHS = new QueryField<>(
            "lengths",
            FieldType.integer(2, MAX_LENGTHS),
            "N",
            "How many lengths of a --duration range are tried. The default is 512 for correlation without --warp, and else 24.");
    public static final QueryField<Amount> SWING = new QueryField<>(
            "swing",
            Amount.TYPE,
            "SIZE",
            "Match the pattern against turning points: the highs and lows from which a series then moved this far, as in 2.5 or 8%.");

    public static final QueryField<Boolean> UNCONFIRMED = new QueryField<>(
            "unconfirmed",
            FieldType.SWITCH,
            "",
            "With --swing, take a series' last extreme as a turning point too, to find a move that is still under way.");
    public static final QueryField<Boolean> RUNS = new QueryField<>(
            "runs", FieldType.SWITCH, "", "Join matches at consecutive starts into one hit, such as a whole streak.");

    public static final QueryField<Amount> MIN_HEIGHT = new QueryField<>(
            "minHeight",
            Amount.TYPE,
            "SIZE",
            "Only matches whose highest value is this far above their lowest: 2.5, or 20% of their first value.");
    public static final QueryField<Amount> MAX_HEIGHT = new QueryField<>(
            "maxHeight",
            Amount.TYPE,
            "SIZE",
            "Only matches whose highest value is at most this far above their lowest.");
    public static final QueryField<Double> MIN_VALUE =
            new QueryField<>("minValue", FieldType.FINITE, "V", "Only windows with no value below this.");
    public static final QueryField<Double> MAX_VALUE =
            new QueryField<>("maxValue", FieldType.FINITE, "V", "Only windows with no value above this.");
    public static final QueryField<Long> STARTS_WITHIN = new QueryField<>(
            "startsWithin", FieldType.POINTS, "N", "Only matches that start among their series' first N points.");
    public static final QueryField<Long> ENDS_WITHIN = new QueryField<>(
            "endsWithin",
            FieldType.POINTS,
            "N",
            "Only matches that end among their series' last N points: what is happening now.");

    public static final QueryField<List<ChannelEntry>> WITH = new QueryField<>(
            "with",
            new FieldType<>(FieldType.Syntax.CHANNELS, raw -> ChannelEntry.readAll(raw)),
            "CHANNEL",
            "Another series that must do something during a match, such as \"flow\" or \"Volume: pattern=0 1, min-similarity=0.3\". May be repeated.");
    public static final QueryField<Tiebreak> TIEBREAK = new QueryField<>(
            "tiebreak",
            FieldType.choice(Tiebreak.class),
            "RULE",
            "Which of equally good matches come first: name (default), correlation, height, length or latest.");
    public static final QueryField<Integer> LIMIT = new QueryField<>(
            "limit",
            FieldType.integer(0, Query.MAX_LIMIT),
            "N",
            "The most hits, up to 10000. A search gives 20 by default, and with 0 only counts.");
    public static final QueryField<Long> SPACING = new QueryField<>(
            "spacing",
            FieldType.POINTS,
            "N",
            "Drop hits that start under N points from a better one. Where all windows are ranked, the default is no overlap.");

    public static final QueryField<Amount> OVERLAP = new QueryField<>(
            "overlap",
            FieldType.text(QueryFields::overlap),
            "SIZE",
            "Drop hits that share more than this with a better one: a number of points, or such as 25% of the shorter. Use it for events that touch.");
    public static final QueryField<Boolean> FIRST_SEEN = new QueryField<>(
            "firstSeen",
            FieldType.SWITCH,
            "",
            "Give each event once, at the point that first completes a match, and not where it fits best in hindsight.");
    public static final QueryField<Integer> HORIZON = new QueryField<>(
            "horizon",
            FieldType.text(FieldType.integer(1, Query.MAX_HORIZON).reader()),
            "N",
            "Also tell what came N points after the hits, and after any window. With --every it may be a time, such as 5d.");
    public static final QueryField<Strategy> STRATEGY = new QueryField<>(
            "strategy",
            FieldType.choice(Strategy.class),
            "PLAN",
            "auto (default), postings or sweep. It changes only the speed.");
    public static final QueryField<Duration> TIMEOUT = new QueryField<>(
            "timeoutMs",
            new FieldType<>(FieldType.Syntax.NUMBER, QueryFields::timeout),
            "MS",
            "Stop with an error after this long.");

    /** The fields that say what to look for, of which a query has exactly one. */
    public static final List<QueryField<?>> SHAPES = List.of(PATTERN, Mode.CONTOUR, LIKE);

    /** The fields that only some modes take. */
    public static final List<QueryField<?>> MODE_OPTIONS = Arrays.stream(Mode.values())
            .flatMap(mode -> mode.options().stream())
            .distinct()
            .toList();

    /** The filters that look at the values. */
    public static final List<QueryField<?>> VALUE_FILTERS = List.of(MIN_HEIGHT, MAX_HEIGHT, MIN_VALUE, MAX_VALUE);

    /** The fields that have a meaning on an index, and none in a scan. */
    public static final List<QueryField<?>> INDEX_ONLY = List.of(HORIZON, STRATEGY, TIMEOUT);

    /** All the fields by name, in the order in which help lists them. */
    public static final Map<String, QueryField<?>> ALL = byName(List.of(
            SHAPES,
            List.of(SHAPE, MODE, DURATION, LENGTHS, SWING, UNCONFIRMED, RUNS),
            MODE_OPTIONS,
            ViewFields.ALL,
            List.of(SERIES, LABELS, FROM, TO, ALIGN, STARTS_WITHIN, ENDS_WITHIN),
            VALUE_FILTERS,
            List.of(WITH),
            List.of(LIMIT, TIEBREAK, SPACING, OVERLAP, FIRST_SEEN),
            INDEX_ONLY));

    private QueryFields() {}

    static Map<String, QueryField<?>> byName(List<List<QueryField<?>>> groups) {
        Map<String, QueryField<?>> all = new LinkedHashMap<>();
        groups.forEach(group -> group.forEach(field -> all.put(field.name(), field)));
        return Collections.unmodifiableMap(all);
    }

    static QueryField<?> named(String name) {
        return requireNonNull(ALL.get(name), name);
    }

    /** The names of the modes that take one of the {@link #MODE_OPTIONS}, and none for any other field. */
    public static List<String> modesThatTake(QueryField<?> option) {
        return Arrays.stream(Mode.values())
                .filter(mode -> mode.options().contains(option))
                .map(Mode::toString)
                .toList();
    }

    /** What a mode finds, in a line. */
    public static String summary(Mode mode) {
        return mode.summary();
    }

    private static double[] pattern(RawValue raw) {
        double[] values = switch (raw.value()) {
            case String typed -> PatternParser.parse(typed);
            case double[] numbers -> numbers;
            default ->
                raw.items("an array of numbers").stream()
                        .mapToDouble(item -> {
                            item.require(item.value() instanceof Number, "finite numbers");
                            return item.number();
                        })
                        .toArray();
        };
        if (values.length < 2) {
            throw PATTERN.error("pattern must have at least 2 values, such as 3 1 2, got " + values.length);
        }
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw PATTERN.error("pattern must be finite numbers, got " + values[i] + " as value " + (i + 1));
            }
        }
        return values;
    }

    private static Amount overlap(RawValue raw) {
        Amount overlap = Amount.TYPE.reader().apply(raw);
        raw.require(
                overlap.percent() ? overlap.size() < 100 : overlap.size() == Math.rint(overlap.size()),
                "a whole number of points, or a percentage below 100 such as \"25%\"");
        return overlap;
    }

    private static Duration timeout(RawValue raw) {
        raw.require(raw.number() > 0, "above 0");
        return Duration.ofNanos((long) (raw.number() * 1e6));
    }
}
