package org.shapeseek.json;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Reads and writes whole documents. */
public final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .build();

    /** Writes one value. */
    @FunctionalInterface
    public interface Document {
        void writeTo(JsonGenerator json) throws IOException;
    }

    /** Databind takes long to load, and a command that only prints does not need it. */
    private static final class LazyMapper {
        static final Map<Integer, ObjectMapper> BY_DEPTH = new ConcurrentHashMap<>();

        static ObjectMapper mapper(int depth) {
            JsonFactory factory = FACTORY.rebuild()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(depth)
                            .build())
                    .build();
            return new ObjectMapper(factory).enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
        }
    }

    private Json() {}

    /** Parses a request's body, which may nest this deep. */
    public static JsonNode parse(byte[] body, int depth) {
        try {
            return LazyMapper.BY_DEPTH
                    .computeIfAbsent(depth, LazyMapper::mapper)
                    .readTree(body);
        } catch (IOException e) {
            String reason = e instanceof JacksonException json ? json.getOriginalMessage() : e.getMessage();
            throw ShapeseekException.badInput("the body must be JSON: "
                    + Text.oneLine(String.valueOf(reason)
                            .replaceFirst("(?s)( \\(start marker| \\(of type|: enable `).*", "")
                            .replaceFirst(", from `.*", ")")));
        }
    }

    /**
     * Estimates the bytes of heap that a body takes once it is parsed and its values are read out. It builds nothing, and
     * counts only as far as the body is valid.
     */
    public static long parsedSize(byte[] body, int depth) {
        long bytes = 0;
        try (JsonParser parser =
                LazyMapper.BY_DEPTH.computeIfAbsent(depth, LazyMapper::mapper).createParser(body)) {
            parser.disable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION); // That would keep every name.
            for (JsonToken token; (token = parser.nextToken()) != null; ) {
                bytes += switch (token) {
                    case START_OBJECT, START_ARRAY -> 160;
                    case FIELD_NAME -> 160 + 2L * parser.getTextLength();
                    case VALUE_STRING -> 100 + 2L * parser.getTextLength();
                    case END_OBJECT, END_ARRAY -> 0;
                    case VALUE_NULL -> 16;
                    case VALUE_NUMBER_INT -> parser.getTextLength() == 1 ? 16 : 32; // Jackson shares the digits' nodes.
                    default -> 40;
                };
            }
            return bytes;
        } catch (IOException e) {
            return bytes; // Parsing stops at the same place or sooner, and says why.
        }
    }

    /** Writes a document and ends the stream. After a failure the stream is left open, so that it does not look whole. */
    public static void write(Document document, OutputStream out) throws IOException {
        JsonGenerator json = FACTORY.createGenerator(out);
        document.writeTo(json);
        json.close();
        out.close();
    }

    /** Writes a document and a line feed, and leaves the stream open. */
    public static void writeLine(Document document, OutputStream out) throws IOException {
        JsonGenerator json = FACTORY.createGenerator(out);
        document.writeTo(json);
        json.writeRaw('\n');
        json.close();
    }

    /** A document on one line that is harmless to a terminal. What {@link Text#oneLine} spells out is valid JSON. */
    public static String toString(Document document) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            document.writeTo(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Text.oneLine(text.toString());
    }
}
