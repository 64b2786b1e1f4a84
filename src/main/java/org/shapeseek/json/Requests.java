package org.shapeseek.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.Series;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Reads request bodies. */
public final class Requests {
    private static final Set<String> ENTRY_FIELDS = Set.of("series", "values", "times", "labels");

    private Requests() {}

    /** Reads and checks a search. */
    public static SearchSpec search(JsonNode body) {
        RequestValue.members(body, "", QueryFields.ALL.keySet());
        return SearchSpec.read(RawValueConverter.members(body));
    }

    /** Reads and checks a request for anomalies or motifs. */
    public static DiscoverySpec discovery(DiscoverySpec.Kind kind, JsonNode body) {
        RequestValue.members(body, "", kind.fields().keySet());
        return DiscoverySpec.read(kind, RawValueConverter.members(body));
    }

    /** The searches of a batch, each still to be read. */
    public static List<JsonNode> batch(JsonNode body) {
        return RequestValue.required(RequestValue.members(body, "", Set.of("queries")), "", "queries")
                .items("an array of searches")
                .stream()
                .map(RequestValue::node)
                .toList();
    }

    /** Reads the points to store under a name. A null value is a missing one. */
    public static Series series(String name, JsonNode body) {
        return series(name, RequestValue.members(body, "", Set.of("values", "times", "labels")));
    }

    /** Reads the points to append to many series. An error names its entry. */
    public static List<Series> manySeries(JsonNode body) {
        List<Series> all = new ArrayList<>();
        for (RequestValue entry : RequestValue.required(RequestValue.members(body, "", Set.of("series")), "", "series")
                .items("an array of objects")) {
            try {
                entry.require(entry.node().isObject(), "an array of objects");
                Map<String, RequestValue> fields = RequestValue.members(entry.node(), "", ENTRY_FIELDS);
                all.add(series(RequestValue.required(fields, "", "series").text(), fields));
            } catch (ShapeseekException e) {
                JsonNode name = entry.node().path("series");
                throw new ShapeseekException(
                        e.code(),
                        e.field(),
                        "in series[" + all.size() + "]" + (name.isTextual() ? ", " + Text.quote(name.textValue()) : "")
                                + ": " + e.getMessage());
            }
        }
        return all;
    }

    private static Series series(String name, Map<String, RequestValue> fields) {
        Series series =
                Series.of(name, RequestValue.required(fields, "", "values").numbers(true));
        RequestValue times = fields.get("times");
        RequestValue labels = fields.get("labels");
        series = times == null
                ? series
                : series.withTimes(times.items("an array of times").stream()
                        .map(RequestValue::time)
                        .toList());
        return labels == null ? series : series.withLabels(labels.strings());
    }
}
