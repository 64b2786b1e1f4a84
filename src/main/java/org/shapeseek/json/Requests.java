package org.shapeseek.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Query;
import org.shapeseek.query.Strategy;
import org.shapeseek.query.Ties;

/** Reads request bodies. */
public final class Requests {
    private static final Map<String, BiConsumer<Query.Builder, Field>> QUERY = Map.ofEntries(
            field("pattern", (query, field) -> query.pattern(field.numbers())),
            field("contour", (query, field) -> query.contour(field.text())),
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
            field("spacing", (query, field) -> query.spacing(field.wholeNumber())),
            field("limit", (query, field) -> query.limit(field.integer())),
            field("strategy", (query, field) -> query.strategy(field.choice(Strategy.class))));

    private Requests() {}

    private static Map.Entry<String, BiConsumer<Query.Builder, Field>> field(
            String name, BiConsumer<Query.Builder, Field> reader) {
        return Map.entry(name, reader);
    }

    /** Reads a search's fields, for the caller to add to and build. */
    public static Query.Builder query(JsonNode body) {
        Query.Builder query = Query.builder();
        Field.read(body, "", QUERY, query);
        return query;
    }

    private static void alphabet(Query.Builder query, Field field) {
        List<Field> ends = field.items("[low, high]");
        field.require(ends.size() == 2, "[low, high]");
        query.alphabet(ends.getFirst().wholeNumber(), ends.getLast().wholeNumber());
    }
}
