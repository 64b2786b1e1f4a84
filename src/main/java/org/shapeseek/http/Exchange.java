package org.shapeseek.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.format.Unpacking;
import org.shapeseek.json.Json;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Text;

/** One request's parameters, its body and its reply. */
final class Exchange {
    private static final int BLOCK = 1 << 16;

    final Context context;
    final Limits limits;
    final Admission.Ticket ticket;

    /** Refuses any query parameter that the route does not know. */
    Exchange(Context context, List<String> known, Limits limits, Admission.Ticket ticket) {
        this.context = context;
        this.limits = limits;
        this.ticket = ticket;
        context.queryParamMap().forEach((name, values) -> {
            if (!known.contains(name)) {
                String hint = known.isEmpty()
                        ? "this route takes none"
                        : "did you mean \"" + Text.nearest(name, known) + "\"?";
                throw ShapeseekException.badField(name, "unknown parameter " + Text.quote(name) + "; " + hint);
            }
            if (values.isEmpty()) {
                throw ShapeseekException.badField(name, name + " must have valid percent-encoding");
            }
        });
    }

    /** A parameter. An empty one counts as left out. */
    @Nullable
    String optional(String name) {
        List<String> values = context.queryParams(name);
        if (values.size() > 1) {
            throw ShapeseekException.badField(name, name + " must be given once, got " + Text.some(values));
        }
        return values.isEmpty() || values.getFirst().isEmpty() ? null : values.getFirst();
    }

    String required(String name) {
        String value = optional(name);
        if (value == null) {
            throw ShapeseekException.badField(name, "this route needs the parameter " + name);
        }
        return value;
    }

    boolean flag(String name) {
        String value = requireNonNullElse(
                optional(name), Boolean.toString(context.queryParamMap().containsKey(name)));
        if (!value.equals("true") && !value.equals("false")) {
            throw ShapeseekException.badField(name, name + " must be true or false, got " + Text.quote(value));
        }
        return value.equals("true");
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
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        try {
            InputStream in = bytes(limits.body(), "--max-body");
            int size = Math.clamp(
                    context.req().getContentLengthLong() < 0
                            ? BLOCK
                            : context.req().getContentLengthLong(),
                    1,
                    BLOCK);
            for (byte[] block = in.readNBytes(size); block.length > 0; block = in.readNBytes(size)) {
                ticket.hold((long) all.size() + block.length);
                all.writeBytes(block);
            }
        } catch (IOException e) {
            throw ShapeseekException.badInput("the body was cut short, or came too slowly");
        }
        ticket.startClock();
        return Json.parse(all.toByteArray(), limits.depth());
    }

    /** The body, which fails as soon as it is known to be over the limit that this flag sets. */
    InputStream bytes(long limit, String flag) throws IOException {
        Supplier<ShapeseekException> tooLarge = () -> new ShapeseekException(
                ShapeseekException.Code.TOO_LARGE,
                null,
                "the body must have at most " + Text.count(limit, "byte") + "; send less, or raise the server's "
                        + flag);
        if (context.req().getContentLengthLong() > limit) {
            throw tooLarge.get();
        }
        return Unpacking.limited(context.req().getInputStream(), limit, tooLarge);
    }

    /** Writes straight to the client, so that a large answer is never held as text. */
    void reply(Json.Document document) throws IOException {
        Json.write(document, output("application/json"));
    }

    OutputStream output(String contentType) throws IOException {
        context.contentType(contentType);
        return context.res().getOutputStream();
    }
}
