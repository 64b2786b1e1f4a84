package org.shapeseek.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.shapeseek.engine.IndexReport;
import org.shapeseek.engine.Stats;
import org.shapeseek.index.read.Overview;
import org.shapeseek.ingest.FileReport;
import org.shapeseek.ingest.cell.ReadNote;
import org.shapeseek.ingest.spool.SeriesTotals;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.Written;
import org.shapeseek.text.Text;
import org.shapeseek.turn.Turn;

/** Writes what the routes and commands that change or describe an index answer. */
public final class IndexReportJson {
    private IndexReportJson() {}

    public static void written(JsonGenerator json, Written written) throws IOException {
        json.writeStartObject();
        Responses.infoFields(json, written.series());
        json.writeNumberField("added", written.added());
        json.writeNumberField("skipped", written.skipped());
        json.writeBooleanField("created", written.created());
        json.writeEndObject();
    }

    /** The totals of a batch of appends. */
    public static void appended(JsonGenerator json, List<Written> all) throws IOException {
        json.writeStartObject();
        json.writeNumberField("series", all.size());
        json.writeNumberField("added", all.stream().mapToLong(Written::added).sum());
        json.writeNumberField(
                "skipped", all.stream().mapToLong(Written::skipped).sum());
        json.writeNumberField("created", all.stream().filter(Written::created).count());
        json.writeEndObject();
    }

    public static void indexed(JsonGenerator json, IndexReport report) throws IOException {
        json.writeStartObject();
        tally(json, report.tally());
        json.writeNumberField("replaced", report.replaced());
        json.writeNumberField("skipped", report.repeats());
        json.writeArrayFieldStart("files");
        for (FileReport file : report.files()) {
            json.writeStartObject();
            json.writeStringField("path", file.path());
            tally(json, file.tally());
            texts(json, "how", file.how());
            texts(json, "notes", file.notes().stream().map(ReadNote::message).toList());
            json.writeArrayFieldStart("advice");
            for (ReadNote note : file.notes()) {
                ReadAdviceJson.write(json, note);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("preview");
            for (SeriesInfo info : file.preview()) {
                Responses.info(json, info);
            }
            json.writeEndArray();
            if (file.error() != null) {
                Responses.errorField(json, file.error());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void tally(JsonGenerator json, SeriesTotals tally) throws IOException {
        json.writeNumberField("series", tally.series());
        json.writeNumberField("points", tally.points());
        json.writeNumberField("missing", tally.missing());
    }

    private static void texts(JsonGenerator json, String field, List<String> texts) throws IOException {
        json.writeFieldName(field);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }

    /** Writes the fields of an object that is open. */
    public static void statsFields(JsonGenerator json, Stats stats) throws IOException {
        json.writeNumberField("series", stats.size().series());
        json.writeNumberField("points", stats.size().points());
        json.writeNumberField("bytes", stats.bytes());
        json.writeNumberField("segments", stats.size().segments());
        json.writeNumberField("format", stats.format());
        json.writeObjectFieldStart("profile");
        json.writeStringField("encoding", Text.word(stats.profile().grams().encoding()));
        json.writeNumberField("q", stats.profile().grams().q());
        json.writeNumberField("chunkLength", stats.profile().chunkLength());
        json.writeNumberField("maxPatternLength", stats.profile().maxPatternLength());
        json.writeEndObject();
    }

    public static void overview(JsonGenerator json, Overview overview) throws IOException {
        json.writeStartObject();
        json.writeStringField("series", overview.series());
        json.writeFieldName("offsets");
        json.writeArray(overview.offsets().toLongArray(), 0, overview.offsets().size());
        Responses.times(json, overview.times());
        Responses.numbers(json, "values", overview.values());
        json.writeEndObject();
    }

    public static void turns(JsonGenerator json, String series, List<Turn> turns) throws IOException {
        json.writeStartObject();
        json.writeStringField("series", series);
        json.writeFieldName("offsets");
        Responses.turns(json, turns.stream().map(Turn::offset).toList());
        Responses.numbers(json, "values", turns.stream().map(Turn::value).toList());
        json.writeEndObject();
    }
}
