package org.shapeseek.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.FixableInputException;
import org.shapeseek.ingest.cell.ReadNote;
import org.shapeseek.query.Answer;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Outcome;
import org.shapeseek.query.Plan;
import org.shapeseek.query.SearchResult;
import org.shapeseek.series.Points;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesPage;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.text.Decimals;

/** Writes answers. Numbers print as they were typed, so a whole one has no fraction. */
public final class Responses {
    private Responses() {}

    public static void result(JsonGenerator json, SearchResult result) throws IOException {
        json.writeStartObject();
        json.writeArrayFieldStart("hits");
        for (Hit hit : result.hits()) {
            hit(json, hit);
        }
        json.writeEndArray();
        json.writeFieldName("total");
        number(json, result.total());
        if (result.outcome() != null) {
            json.writeObjectFieldStart("outcome");
            json.writeNumberField("horizon", result.outcome().horizon());
            json.writeNumberField("tooRecent", result.outcome().tooRecent());
            changes(json, "hits", result.outcome().hits());
            if (result.outcome().matches() != null) {
                changes(json, "matches", result.outcome().matches());
            }
            changes(json, "baseline", result.outcome().baseline());
            if (result.outcome().firstSeen() != null) {
                firstSeen(json, result.outcome().firstSeen(), result.outcome().upInterval());
            }
            json.writeEndObject();
        }
        if (result.pattern() != null) {
            numbers(json, "pattern", result.pattern());
        }
        notes(json, result.notes());
        Plan plan = result.plan();
        json.writeObjectFieldStart("plan");
        json.writeStringField("strategy", plan.strategy().toString());
        json.writeNumberField("windows", plan.windows());
        json.writeNumberField("candidates", plan.candidates());
        json.writeNumberField("grams", plan.grams());
        json.writeNumberField("postings", plan.postings());
        json.writeStringField("kernels", plan.kernels());
        json.writeEndObject();
        json.writeNumberField("tookMs", Math.ceil(result.tookMs() * 1000) / 1000);
        json.writeEndObject();
    }

    /** The line that ends a whole stream of hits. */
    public static void end(JsonGenerator json, long hits, List<String> notes) throws IOException {
        json.writeStartObject();
        json.writeBooleanField("end", true);
        json.writeNumberField("hits", hits);
        notes(json, notes);
        json.writeEndObject();
    }

    static void notes(JsonGenerator json, List<String> notes) throws IOException {
        if (!notes.isEmpty()) {
            json.writeArrayFieldStart("notes");
            for (String note : notes) {
                json.writeString(note);
            }
            json.writeEndArray();
        }
    }

    private static void changes(JsonGenerator json, String field, Outcome.Changes changes) throws IOException {
        json.writeObjectFieldStart(field);
        changeFields(json, changes);
        json.writeEndObject();
    }

    private static void firstSeen(JsonGenerator json, Outcome.Changes changes, Outcome.@Nullable Interval up)
            throws IOException {
        json.writeObjectFieldStart("firstSeen");
        changeFields(json, changes);
        if (up == null) {
            json.writeNullField("upInterval");
        } else {
            numbers(json, "upInterval", List.of(up.low(), up.high()));
        }
        json.writeEndObject();
    }

    private static void changeFields(JsonGenerator json, Outcome.Changes changes) throws IOException {
        json.writeNumberField("count", changes.count());
        json.writeNumberField("up", changes.up());
        json.writeNumberField("down", changes.down());
        json.writeNumberField("flat", changes.flat());
        json.writeFieldName("medianChange");
        number(json, changes.medianChange());
        json.writeFieldName("medianPercent");
        number(json, changes.medianPercent());
    }

    /** One place in a batch. */
    public static void answer(JsonGenerator json, Answer answer) throws IOException {
        if (answer.result() != null) {
            result(json, answer.result());
        } else {
            error(json, requireNonNull(answer.error()));
        }
    }

    public static void hit(JsonGenerator json, Hit hit) throws IOException {
        json.writeStartObject();
        hitFields(json, hit);
        json.writeEndObject();
    }

    public static void hitFields(JsonGenerator json, Hit hit) throws IOException {
        json.writeStringField("series", hit.series());
        json.writeNumberField("start", hit.start());
        json.writeNumberField("length", hit.length());
        span(json, hit.from(), hit.to());
        json.writeFieldName("distance");
        number(json, hit.distance());
        if (hit.similarity() != null) {
            json.writeFieldName("similarity");
            number(json, hit.similarity());
        }
        numbers(json, "values", hit.values());
        if (hit.flipped()) {
            json.writeBooleanField("flipped", true);
        }
        if (hit.turns() != null) {
            json.writeFieldName("turns");
            turns(json, hit.turns());
        }
        if (hit.turns() != null && hit.confirmed() == null) {
            json.writeNullField("confirmed");
        }
        if (hit.confirmed() != null) {
            json.writeObjectFieldStart("confirmed");
            json.writeNumberField("offset", hit.confirmed().offset());
            json.writeFieldName("time");
            time(json, hit.confirmed().time());
            json.writeEndObject();
        }
        if (hit.renaming() != null) {
            json.writeFieldName("renaming");
            renaming(json, hit.renaming());
        }
        if (!hit.channels().isEmpty()) {
            json.writeFieldName("channels");
            channels(json, hit.channels());
        }
        if (hit.next() != null) {
            numbers(json, "next", hit.next());
        }
        if (hit.nextFrom() != null) {
            json.writeFieldName("nextFrom");
            number(json, hit.nextFrom());
        }
    }

    public static void channels(JsonGenerator json, List<Hit.Stretch> channels) throws IOException {
        json.writeStartArray();
        for (Hit.Stretch stretch : channels) {
            json.writeStartObject();
            json.writeStringField("series", stretch.series());
            json.writeNumberField("start", stretch.start());
            json.writeNumberField("length", stretch.length());
            if (stretch.similarity() != null) {
                json.writeFieldName("similarity");
                number(json, stretch.similarity());
            }
            numbers(json, "values", stretch.values());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    public static void turns(JsonGenerator json, List<Long> turns) throws IOException {
        json.writeStartArray();
        for (long turn : turns) {
            json.writeNumber(turn);
        }
        json.writeEndArray();
    }

    public static void renaming(JsonGenerator json, SortedMap<Double, Long> renaming) throws IOException {
        json.writeStartArray();
        for (Map.Entry<Double, Long> name : renaming.entrySet()) {
            json.writeStartArray();
            number(json, name.getKey());
            json.writeNumber(name.getValue());
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    public static void page(JsonGenerator json, SeriesPage page) throws IOException {
        json.writeStartObject();
        json.writeArrayFieldStart("series");
        for (SeriesInfo info : page.series()) {
            info(json, info);
        }
        json.writeEndArray();
        json.writeNumberField("total", page.total());
        json.writeEndObject();
    }

    public static void info(JsonGenerator json, SeriesInfo info) throws IOException {
        json.writeStartObject();
        infoFields(json, info);
        json.writeEndObject();
    }

    static void infoFields(JsonGenerator json, SeriesInfo info) throws IOException {
        json.writeStringField("name", info.name());
        json.writeNumberField("points", info.points());
        span(json, info.from(), info.to());
        json.writeFieldName("labels");
        strings(json, info.labels());
    }

    public static void strings(JsonGenerator json, Map<String, String> strings) throws IOException {
        json.writeStartObject();
        for (Map.Entry<String, String> entry : strings.entrySet()) {
            json.writeStringField(entry.getKey(), entry.getValue());
        }
        json.writeEndObject();
    }

    public static void points(JsonGenerator json, Points points) throws IOException {
        json.writeStartObject();
        json.writeStringField("series", points.series());
        json.writeNumberField("start", points.start());
        times(json, points.times());
        numbers(json, "values", points.values());
        json.writeEndObject();
    }

    static void times(JsonGenerator json, List<Time> times) throws IOException {
        json.writeArrayFieldStart("times");
        for (Time time : times) {
            time(json, time);
        }
        json.writeEndArray();
    }

    public static void error(JsonGenerator json, String code, String message) throws IOException {
        json.writeStartObject();
        startError(json, code, message);
        json.writeEndObject();
        json.writeEndObject();
    }

    public static void error(JsonGenerator json, ShapeseekException error) throws IOException {
        json.writeStartObject();
        errorField(json, error);
        json.writeEndObject();
    }

    public static void errorField(JsonGenerator json, ShapeseekException error) throws IOException {
        ReadNote note = FixableInputException.noteOf(error);
        startError(json, code(error), ReadAdviceJson.message(note));
        if (error.field() != null) {
            json.writeStringField("field", error.field());
        }
        if (!note.options().isEmpty()) {
            json.writeFieldName("advice");
            ReadAdviceJson.write(json, note);
        }
        json.writeEndObject();
    }

    private static void startError(JsonGenerator json, String code, String message) throws IOException {
        json.writeObjectFieldStart("error");
        json.writeStringField("code", code);
        json.writeStringField("message", message);
    }

    /** A failure's code as it appears in an error. */
    private static String code(ShapeseekException failure) {
        return failure.code().name().toLowerCase(Locale.ROOT);
    }

    static void span(JsonGenerator json, Time from, Time to) throws IOException {
        json.writeFieldName("from");
        time(json, from);
        json.writeFieldName("to");
        time(json, to);
    }

    private static void time(JsonGenerator json, Time time) throws IOException {
        if (time.kind().isCalendar()) {
            json.writeString(time.toString());
        } else {
            number(json, time.toNumber());
        }
    }

    static void numbers(JsonGenerator json, String field, List<Double> values) throws IOException {
        json.writeArrayFieldStart(field);
        for (Double value : values) {
            number(json, value);
        }
        json.writeEndArray();
    }

    static void number(JsonGenerator json, @Nullable Number value) throws IOException {
        if (value == null) {
            json.writeNull();
        } else {
            json.writeNumber(Decimals.format(value.doubleValue()));
        }
    }
}
