package org.shapeseek.http;

import java.io.IOException;
import java.util.regex.Pattern;
import org.shapeseek.engine.Engine;
import org.shapeseek.ingest.prometheus.Rejections;
import org.shapeseek.ingest.prometheus.WriteRequest;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * Prometheus's remote write, version 1. A sender repeats a request after a 5xx and drops it after a 4xx, so a passing failure
 * must be the first and a lasting one the second.
 */
record RemoteWriteRoute(Engine index) {
    private static final String VERSION = "X-Prometheus-Remote-Write-Version";
    private static final Pattern VERSION_1 = Pattern.compile("[01](\\..*)?");
    private static final Pattern SNAPPY = Pattern.compile("(?i)snappy");
    private static final Pattern PROTOBUF =
            Pattern.compile("(?i)application/x-protobuf\\s*(;\\s*proto=\"?prometheus\\.WriteRequest\"?)?");

    void write(Exchange exchange) throws IOException {
        exchange.context.header(VERSION, "0.1.0");
        requireHeader(exchange, "Content-Encoding", SNAPPY, "snappy");
        requireHeader(exchange, "Content-Type", PROTOBUF, "application/x-protobuf");
        requireHeader(exchange, VERSION, VERSION_1, "0.1.0");
        byte[] body = receive(exchange);
        exchange.permit.startWork();
        Rejections rejections = new Rejections();
        index.appendSamples(
                WriteRequest.read(body, exchange.limits.body(), bytes -> reserve(exchange, bytes), rejections),
                rejections);
        rejections.requireNone();
        exchange.context.status(204);
    }

    private static void requireHeader(Exchange exchange, String name, Pattern allowed, String usual) {
        String value = exchange.context.header(name);
        if (value != null && !allowed.matcher(value).matches()) {
            throw new RequestDeniedException(
                    415,
                    "unsupported_media_type",
                    "this route takes remote write 1, so " + name + " must be " + usual + ", got " + Text.quote(value));
        }
    }

    private static byte[] receive(Exchange exchange) throws IOException {
        try {
            return exchange.receive();
        } catch (ShapeseekException e) {
            throw e.code() == ShapeseekException.Code.TIMEOUT
                    ? new ShapeseekException(ShapeseekException.Code.BUSY, e.getMessage(), e)
                    : e;
        }
    }

    private static void reserve(Exchange exchange, long bytes) {
        if (bytes > exchange.limits.memory()) {
            throw new ShapeseekException(
                    ShapeseekException.Code.TOO_LARGE,
                    null,
                    "the request needs more than the " + (exchange.limits.memory() >> 20)
                            + " MB of memory that the server has for requests; lower max_samples_per_send, or give the server a larger heap");
        }
        exchange.permit.body.resize(bytes);
    }
}
