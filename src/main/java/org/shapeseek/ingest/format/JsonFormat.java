package org.shapeseek.ingest.format;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.regex.Pattern;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.series.ShapeseekException;

/** JSON and JSON Lines. The tables are wherever the bulk of the document is. */
final class JsonFormat implements FileFormat {
    private static final Pattern START =
            Pattern.compile("\\s*(\\{\\s*[\"}]|\\[\\s*([\\[{\"\\]]|null|NaN|-?[\\d.eE+-]+\\s*[,\\]]))");

    @Override
    public String name() {
        return "JSON";
    }

    @Override
    public boolean recognizes(SniffedInput source) {
        return START.matcher(source.text).lookingAt();
    }

    @Override
    public void read(SniffedInput source, FileReadContext context) throws IOException {
        SeekableJsonFile text = new SeekableJsonFile(source);
        try {
            JsonOutline outline = new JsonOutline(text);
            if (!outline.sequence && PrometheusFormat.recognizes(source)) {
                PrometheusFormat.read(text, context);
                return;
            }
            JsonTables tables = new JsonTables(text, outline.locations);
            MultiTableReader parts = new MultiTableReader(context, "list");
            if (outline.sequence || outline.locations.isEmpty()) {
                parts.read("", tables.lines(outline));
            } else {
                tables.readAll(parts, outline.skipped, context);
            }
            parts.finish();
        } catch (StreamConstraintsException e) {
            throw ShapeseekException.badInput("JSON is nested at most " + SeekableJsonFile.MAX_DEPTH
                    + " deep, and its numbers and strings are of a usual length");
        } catch (JsonProcessingException e) {
            String line =
                    e.getLocation() == null ? "" : "line " + e.getLocation().getLineNr() + ": ";
            throw ShapeseekException.badInput(line + "it is not valid JSON: "
                    + e.getOriginalMessage().replaceFirst("(?s)( \\(start marker|: enable `).*", ""));
        }
    }
}
