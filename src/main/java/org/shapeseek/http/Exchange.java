package org.shapeseek.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.ingest.spool.DecompressionLimit;
import org.shapeseek.json.Json;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** One request's parameters, its body and its reply. */
final class Exchange {
    private static final int BLOCK = 1 << 13;

    final Context context;
    final Limits limits;
    final ConcurrencyLimiter.Permit permit;
    final ClientDeadlines.Transfer transfer;

    private final Map<String, List<String>> parameters;

    /** Refuses any query parameter that the route does not know. */
    Exchange(
            Context context,
            List<String> known,
            Limits limits,
            ConcurrencyLimiter.Permit permit,
            ClientDeadlines deadlines) {
        this.context = context;
        this.limits = limits;
        this.permit = permit;
        this.transfer = deadlines.new Transfer(ClientDisconnectDetector.socket(context));
        this.parameters = QueryString.parse(context.queryString());
        parameters.keySet().forEach(name -> {
            if (!known.contains(name)) {
                String hint = known.isEmpty()
                        ? "this route takes none"
                        : "did you mean \"" + Text.nearest(name, known) + "\"?";
                throw ShapeseekException.badField(name, "unknown parameter " + Text.quote(name) + "; " + hint);
            }
        });
    }

    /** Every value of a parameter that may be repeated. */
    List<String> all(String name) {
        return parameters.getOrDefault(name, List.of());
    }

    /** A parameter. An empty one counts as left out. */
    @Nullable
    String optional(String name) {
        List<String> values = all(name);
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
        String value = requireNonNullElse(optional(name), Boolean.toString(parameters.containsKey(name)));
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

    /** Waits for the whole body, then takes the request's place and parses it. */
    JsonNode body() throws IOException {
        byte[] body = receive();
        permit.startWork();
        permit.body.resize(body.length + Json.parsedSize(body, limits.depth()));
        return Json.parse(body, limits.depth());
    }

    /** Takes memory as the bytes arrive, and not for the length that the client announces. */
    byte[] receive() throws IOException {
        InputStream in = bytes(limits.body(), "--max-body", () -> {});
        List<byte[]> blocks = new ArrayList<>();
        int size = 0;
        for (byte[] block = in.readNBytes(BLOCK); block.length > 0; block = in.readNBytes(BLOCK)) {
            size += block.length;
            permit.body.resize(2L * size); // The blocks, and their copy in one piece.
            blocks.add(block);
        }
        ByteBuffer whole = ByteBuffer.allocate(size);
        blocks.forEach(whole::put);
        return whole.array();
    }

    /**
     * The body, which fails as soon as it is known to be over the limit that this flag sets.
     *
     * @param atEnd runs when all of it has been read
     */
    InputStream bytes(long limit, String flag, Runnable atEnd) throws IOException {
        Supplier<ShapeseekException> tooLarge = () -> new ShapeseekException(
                ShapeseekException.Code.TOO_LARGE,
                null,
                "the body must have at most " + Text.count(limit, "byte") + "; send less, or raise the server's "
                        + flag);
        if (context.req().getContentLengthLong() > limit) {
            throw tooLarge.get();
        }
        return DecompressionLimit.limited(transfer.reading(context.req().getInputStream(), atEnd), limit, tooLarge);
    }

    /** Stops the work at the time limit, or when the client has gone. */
    Cancellation cancellation() {
        return new ClientDisconnectDetector(permit, context);
    }

    /** Ends the work, and writes a small answer. */
    void reply(Json.Document document) throws IOException {
        reply(0, document);
    }

    /** Ends the work, and writes an answer that takes this much heap. It goes straight to the client, never held as text. */
    void reply(long bytes, Json.Document document) throws IOException {
        permit.beforeReply(bytes);
        Json.write(document, output("application/json"));
    }

    /**
     * A reply whose text does not show where it ends. It is chunked even if the connection will close, where Jetty would
     * send it bare, and a cut would look like the end.
     */
    OutputStream stream(String contentType) throws IOException {
        if (context.protocol().equals("HTTP/1.1")) {
            context.header("Transfer-Encoding", "chunked");
        }
        return output(contentType);
    }

    private OutputStream output(String contentType) throws IOException {
        context.contentType(contentType);
        return transfer.writing(context.res().getOutputStream());
    }
}
