package org.shapeseek.json;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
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
import org.shapeseek.series.Text;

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
    private static final class Trees {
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
            return Trees.BY_DEPTH.computeIfAbsent(depth, Trees::mapper).readTree(body);
        } catch (IOException e) {
            String reason = e instanceof JacksonException json ? json.getOriginalMessage() : e.getMessage();
            throw ShapeseekException.badInput("the body must be JSON: "
                    + Text.oneLine(String.valueOf(reason)
                            .replaceFirst("(?s)( \\(start marker| \\(of type|: enable `).*", "")
                            .replaceFirst(", from `.*", ")")));
        }
    }

    /** Writes a document and ends the stream. After a failure the stream is left open, so that it does not look whole. */
    public static void write(Document document, OutputStream out) throws IOException {
        JsonGenerator json = FACTORY.createGenerator(out);
        document.writeTo(json);
        json.close();
        out.close();
    }

    public static String toString(Document document) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            document.writeTo(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
