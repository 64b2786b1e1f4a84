package org.shapeseek.ingest.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.shapeseek.ingest.cell.MissingValueMarkers;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Decimals;

/** The response to a Prometheus range query. Its labels become the series' labels. */
final class PrometheusFormat {
    private static final Pattern HAS_DATA = Pattern.compile("(?s).*?\"data\"\\s*:.*");

    private static final Pattern MARK =
            Pattern.compile("\"resultType\"\\s*:\\s*\"matrix\"|\"result\"\\s*:\\s*\\[\\s*\\{\\s*\"metric\"");

    private PrometheusFormat() {}

    static boolean recognizes(SniffedInput source) {
        return MARK.matcher(source.text).find();
    }

    static void read(SeekableJsonFile text, FileReadContext context) throws IOException {
        context.describe("a Prometheus range response");
        try (JsonParser json = text.open(
                JsonPointer.compile(HAS_DATA.matcher(text.source().text).matches() ? "/data/result" : "/result"))) {
            while (json.nextToken() == JsonToken.START_OBJECT) {
                Map<String, String> labels = new TreeMap<>();
                SeriesSink.PointAppender track =
                        context.open(() -> new SeriesSink.SeriesHeader(name(labels), labels, TimeKind.UTC, true));
                while (json.nextToken() == JsonToken.FIELD_NAME) {
                    String field = json.currentName();
                    JsonToken start = json.nextToken();
                    if (field.equals("metric") && start == JsonToken.START_OBJECT) {
                        while (json.nextValue() != JsonToken.END_OBJECT) {
                            labels.put(json.currentName(), json.getText());
                            json.skipChildren();
                        }
                    } else if (field.equals("values") && start == JsonToken.START_ARRAY) {
                        while (json.nextToken() != JsonToken.END_ARRAY) {
                            addSample(json, track, context.options().missing());
                        }
                    } else {
                        json.skipChildren();
                    }
                }
            }
        }
    }

    private static void addSample(JsonParser json, SeriesSink.PointAppender track, MissingValueMarkers missing)
            throws IOException {
        boolean pair =
                json.currentToken() == JsonToken.START_ARRAY && json.nextToken().isNumeric();
        double seconds = pair ? json.getDoubleValue() : Double.NaN;
        String value = pair && json.nextToken().isScalarValue() ? json.getText() : "none at all";
        double number = Decimals.parse(value);
        if (!(Math.abs(seconds) < 6e10)
                || (Double.isNaN(number) && !missing.isMarker(value))
                || json.nextToken() != JsonToken.END_ARRAY) {
            throw ShapeseekException.badInput(
                    "line " + json.currentLocation().getLineNr() + ": a sample must be [seconds, \"number\"]");
        }
        track.add(BigDecimal.valueOf(seconds).movePointRight(6).longValue(), missing.filter(number));
    }

    /** The series as PromQL spells it. */
    private static String name(Map<String, String> labels) {
        String selector = labels.entrySet().stream()
                .filter(label -> !label.getKey().equals("__name__"))
                .map(label -> label.getKey() + "=\"" + label.getValue() + '"')
                .collect(Collectors.joining(","));
        return labels.getOrDefault("__name__", "") + (selector.isEmpty() ? "" : "{" + selector + "}");
    }
}
