package org.shapeseek.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.shapeseek.query.Anomaly;
import org.shapeseek.query.AnomalyResult;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Motif;
import org.shapeseek.query.MotifResult;

/** Writes anomalies and motifs. */
public final class DiscoveryJson {
    private DiscoveryJson() {}

    public static void anomalies(JsonGenerator json, AnomalyResult result) throws IOException {
        json.writeStartObject();
        json.writeArrayFieldStart("anomalies");
        for (Anomaly anomaly : result.anomalies()) {
            anomaly(json, anomaly);
        }
        json.writeEndArray();
        finish(json, result.notes(), result.tookMs());
    }

    public static void anomaly(JsonGenerator json, Anomaly anomaly) throws IOException {
        json.writeStartObject();
        place(json, anomaly.window());
        number(json, "distance", anomaly.distance());
        number(json, "score", anomaly.score());
        number(json, "typical", anomaly.typical());
        Responses.numbers(json, "values", anomaly.window().values());
        json.writeObjectFieldStart("nearest");
        place(json, anomaly.nearest());
        Responses.numbers(json, "values", anomaly.nearest().values());
        json.writeEndObject();
        json.writeEndObject();
    }

    public static void motifs(JsonGenerator json, MotifResult result) throws IOException {
        json.writeStartObject();
        json.writeNumberField("duration", result.duration());
        json.writeArrayFieldStart("motifs");
        for (Motif motif : result.motifs()) {
            motif(json, motif);
        }
        json.writeEndArray();
        finish(json, result.notes(), result.tookMs());
    }

    public static void motif(JsonGenerator json, Motif motif) throws IOException {
        json.writeStartObject();
        json.writeNumberField("count", motif.count());
        json.writeArrayFieldStart("hits");
        for (Hit hit : motif.hits()) {
            Responses.hit(json, hit);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void place(JsonGenerator json, Anomaly.Window window) throws IOException {
        json.writeStringField("series", window.series());
        json.writeNumberField("start", window.start());
        json.writeNumberField("length", window.length());
        Responses.span(json, window.from(), window.to());
    }

    private static void number(JsonGenerator json, String field, double value) throws IOException {
        json.writeFieldName(field);
        Responses.number(json, value);
    }

    private static void finish(JsonGenerator json, List<String> notes, double tookMs) throws IOException {
        Responses.notes(json, notes);
        json.writeNumberField("tookMs", Math.ceil(tookMs * 1000) / 1000);
        json.writeEndObject();
    }
}
