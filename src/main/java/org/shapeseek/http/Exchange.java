package org.shapeseek.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.json.Json;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Text;

/** One request's parameters and its reply. */
final class Exchange {
    private final Context context;

    /** Refuses any query parameter but these. */
    Exchange(Context context, String... parameters) {
        this.context = context;
        List<String> known = List.of(parameters);
        context.queryParamMap().forEach((name, values) -> {
            if (!known.contains(name)) {
                String hint = known.isEmpty()
                        ? "this route takes none"
                        : "did you mean \"" + Text.nearest(name, known) + "\"?";
                throw ShapeseekException.badField(name, "unknown parameter " + Text.quote(name) + "; " + hint);
            }
            if (values.size() != 1) {
                throw ShapeseekException.badField(name, name + " must be given once, with valid percent-encoding");
            }
        });
    }

    /** A parameter. An empty one counts as left out. */
    @Nullable
    String optional(String name) {
        String value = context.queryParam(name);
        return value == null || value.isEmpty() ? null : value;
    }

    String required(String name) {
        String value = optional(name);
        if (value == null) {
            throw ShapeseekException.badField(name, "this route needs the parameter " + name);
        }
        return value;
    }

    long wholeNumber(String name, long otherwise) {
        String value = optional(name);
        try {
            return value == null ? otherwise : Long.parseLong(value);
        } catch (NumberFormatException e) {
            throw ShapeseekException.badField(
                    name, name + " must be an integer, got " + Text.quote(requireNonNull(value)));
        }
    }

    int integer(String name, int otherwise) {
        long value = wholeNumber(name, otherwise);
        if (value != (int) value) {
            throw ShapeseekException.badField(name, name + " must be an integer below 2^31 in size, got " + value);
        }
        return (int) value;
    }

    JsonNode body() {
        return Json.parse(context.bodyAsBytes());
    }

    void reply(Json.Document document) {
        reply(context, document);
    }

    static void reply(Context context, Json.Document document) {
        context.contentType("application/json").result(Json.toString(document).getBytes(UTF_8));
    }
}
