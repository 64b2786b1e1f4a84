package org.shapeseek.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.Series;

/** Reads request bodies. */
public final class Requests {
    private Requests() {}

    /** Reads and checks a search. */
    public static SearchSpec search(JsonNode body) {
        Field.members(body, "", QueryFields.ALL.keySet());
        return SearchSpec.read(RawValues.members(body));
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
}
