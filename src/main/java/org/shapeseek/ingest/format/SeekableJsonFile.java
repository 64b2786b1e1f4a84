package org.shapeseek.ingest.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import org.shapeseek.ingest.cell.Row;

/** A JSON file that can be opened at any place in it. */
record SeekableJsonFile(SniffedInput source) {
    static final int MAX_DEPTH = 64;
    static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();

    JsonParser open() throws IOException {
        return FACTORY.createParser(source.reader());
    }

    /** A parser that stands on the start of the value at this place. */
    JsonParser open(JsonPointer place) throws IOException {
        JsonParser json = place.matches()
                ? open()
                : new FilteringParserDelegate(
                        open(), new JsonPointerBasedFilter(place), TokenFilter.Inclusion.ONLY_INCLUDE_ALL, false);
        json.nextToken();
        return json;
    }

    /** Passes on the value that the parser stands on, with what is nested in it under dotted names. */
    static void flatten(JsonParser json, String name, NamedFieldTable.Cells cells) throws IOException {
        String prefix = name.isEmpty() ? "" : name + ".";
        if (json.currentToken() == JsonToken.START_OBJECT) {
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String field = json.currentName();
                json.nextToken();
                flatten(json, prefix.isEmpty() ? field : prefix + field, cells);
            }
        } else if (json.currentToken() == JsonToken.START_ARRAY) {
            int length = 0;
            while (json.nextToken() != JsonToken.END_ARRAY) {
                flatten(json, prefix + length++, cells);
            }
            cells.endList(name, length);
        } else {
            cells.add(
                    name,
                    json.currentToken() == JsonToken.VALUE_NULL ? "" : json.getText(),
                    json.currentToken().isNumeric());
        }
    }

    /** Adds the value that the parser stands on as one cell. */
    static void addCell(JsonParser json, Row row) throws IOException {
        if (json.currentToken().isNumeric()) {
            row.addNumber(json.getText());
        } else {
            row.add(
                    json.currentToken() == JsonToken.VALUE_NULL
                            ? ""
                            : json.currentToken().isStructStart() ? "nested" : json.getText());
            json.skipChildren();
        }
    }
}
