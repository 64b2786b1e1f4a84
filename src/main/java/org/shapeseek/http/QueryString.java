package org.shapeseek.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Decodes a URL's parameters, always as UTF-8. Javalin would use the body's charset, and replace what is not valid. */
final class QueryString {
    /** What Jetty puts in place of unescaped bytes that are not UTF-8. */
    private static final char REPLACEMENT = 0xFFFD;

    private QueryString() {}

    static Map<String, List<String>> parse(@Nullable String query) {
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        for (String pair : query == null ? new String[0] : query.split("&", -1)) {
            if (!pair.isEmpty()) {
                String[] parts = pair.split("=", 2);
                String name = decode(parts[0], parts[0]);
                parameters
                        .computeIfAbsent(name, _ -> new ArrayList<>())
                        .add(parts.length == 1 ? "" : decode(name, parts[1]));
            }
        }
        return parameters;
    }

    private static String decode(String name, String text) {
        if (text.indexOf(REPLACEMENT) >= 0) {
            throw invalid(name, text);
        }
        try {
            // ISO 8859-1 has one character for each byte, so this undoes the escapes and nothing else.
            String bytes = URLDecoder.decode(new String(text.getBytes(UTF_8), ISO_8859_1), ISO_8859_1);
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(bytes.getBytes(ISO_8859_1)))
                    .toString();
        } catch (IllegalArgumentException | CharacterCodingException e) {
            throw invalid(name, text);
        }
    }

    private static ShapeseekException invalid(String name, String text) {
        return ShapeseekException.badField(
                name, Text.oneLine(name) + " must have valid percent-encoding of UTF-8, got " + Text.quote(text));
    }
}
