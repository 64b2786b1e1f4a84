package org.shapeseek.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Query;
import org.shapeseek.query.Strategy;
import org.shapeseek.query.Ties;
import org.shapeseek.series.Series;

/** Reads request bodies. */
public final class Requests {
    private static final Map<String, BiConsumer<Query.Builder, Field>> QUERY = Map.ofEntries(
            field("pattern", Requests::pattern),
            field("contour", (query, field) -> query.contour(field.text())),
            field("like", Requests::like),
            field("mode", (query, field) -> query.mode(field.choice(Mode.class))),
            field("delta", (query, field) -> query.delta(field.number())),
            field("gamma", (query, field) -> query.gamma(field.number())),
            field("ties", (query, field) -> query.ties(field.choice(Ties.class))),
            field("lookback", (query, field) -> query.lookback(field.integer())),
            field("tolerance", (query, field) -> query.tolerance(field.number())),
            field("patternTolerance", (query, field) -> query.patternTolerance(field.number())),
            field("alphabet", Requests::alphabet),
            field("transpose", (query, field) -> query.transpose(field.bool())),
            field("series", (query, field) -> query.series(field.text())),
            field("labels", (query, field) -> query.labels(field.strings())),
            field("from", (query, field) -> query.from(field.time())),
            field("to", (query, field) -> query.to(field.time())),
            field("maxGap", (query, field) -> query.maxGap(field.textOrNumber("a number, or a time such as \"4d\""))),
            field("spacing", (query, field) -> query.spacing(field.wholeNumber())),
            field("limit", (query, field) -> query.limit(field.integer())),
            field("horizon", (query, field) -> query.horizon(field.integer())),
            field("strategy", (query, field) -> query.strategy(field.choice(Strategy.class))),
            field("timeoutMs", (query, field) -> query.timeoutMs(field.number())));

    private Requests() {}

    private static Map.Entry<String, BiConsumer<Query.Builder, Field>> field(
            String name, BiConsumer<Query.Builder, Field> reader) {
        return Map.entry(name, reader);
    }

    /** The names of a search's fields. */
    public static Set<String> queryFields() {
        return QUERY.keySet();
    }

    /** Reads a search's fields, for the caller to add to and build. */
    public static Query.Builder query(JsonNode body) {
        Query.Builder query = Query.builder();
        Field.members(body, "", QUERY.keySet())
                .forEach((name, field) -> requireNonNull(QUERY.get(name)).accept(query, field));
        return query;
    }

    /** The searches of a batch, each still to be read. */
    public static List<JsonNode> batch(JsonNode body) {
        return Field.required(Field.members(body, "", Set.of("queries")), "", "queries")
                .items("an array of searches")
                .stream()
                .map(Field::node)
                .toList();
    }

    /** Reads the points to store under a name. A null value is a missing one. */
    public static Series series(String name, JsonNode body) {
        Map<String, Field> fields = Field.members(body, "", Set.of("values", "times", "labels"));
        Series series = Series.of(name, Field.required(fields, "", "values").numbers(true));
        Field times = fields.get("times");
        Field labels = fields.get("labels");
        series = times == null
                ? series
                : series.withTimes(times.items("an array of times").stream()
                        .map(Field::time)
                        .toList());
        return labels == null ? series : series.withLabels(labels.strings());
    }

    private static void pattern(Query.Builder query, Field field) {
        if (field.node().isTextual()) {
            query.pattern(field.text());
        } else {
            query.pattern(field.numbers(false));
        }
    }

    private static void like(Query.Builder query, Field like) {
        Map<String, Field> fields =
                Field.members(like.node(), "like", Set.of("series", "start", "length", "from", "to", "last"));
        Function<String, Field> field = name -> Field.required(fields, "like", name);
        String series = field.apply("series").text();
        if (fields.size() == 2 && fields.containsKey("last")) {
            query.likeLast(series, field.apply("last").integer());
        } else if (Set.of("series", "from", "to").containsAll(fields.keySet()) && fields.size() > 1) {
            query.like(series, field.apply("from").time(), field.apply("to").time());
        } else {
            like.require(
                    Set.of("series", "start", "length").containsAll(fields.keySet()) && fields.size() > 1,
                    "a series with start and length, with from and to, or with last");
            query.like(
                    series,
                    field.apply("start").wholeNumber(),
                    field.apply("length").integer());
        }
    }

    private static void alphabet(Query.Builder query, Field field) {
        List<Field> ends = field.items("[low, high]");
        field.require(ends.size() == 2, "[low, high]");
        query.alphabet(ends.getFirst().wholeNumber(), ends.getLast().wholeNumber());
    }
}
