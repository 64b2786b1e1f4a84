package org.shapeseek.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.shapeseek.json.Json;
import org.shapeseek.json.Responses;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Turns any failure into a status and a JSON error body. */
record ErrorResponses(Consumer<String> log) {
    /** The status that nginx logs for a client that went away. It is never sent. */
    private static final int GONE = 499;

    private static final String FAILED = "the server failed; its log has the cause";

    void respond(Throwable failure, Context context) {
        boolean gone = failure instanceof IOException || failure instanceof UncheckedIOException;
        OutputStream lines = context.attribute(ProgressLines.OPEN_STREAM);
        boolean cut = gone || (lines == null && context.res().isCommitted());
        int status = switch (failure) {
            case ShapeseekException e -> status(e.code(), context);
            case RequestDeniedException e -> e.status;
            case HttpResponseException e -> e.getStatus();
            case OutOfMemoryError _ -> 503;
            default -> gone ? GONE : 500;
        };
        if (status == 500 || failure instanceof Error) {
            logTrace(failure);
        } else if (cut || status == 507) {
            log.accept(Text.oneLine(context.req().getMethod() + " " + context.path() + " failed: " + failure));
        }
        if (cut) {
            // Part of an answer must not pass for all of it, so it ends without the last chunk that HTTP asks for.
            ClientDisconnectDetector.socket(context).close();
            context.attribute(RequestMonitor.STATUS, status);
            return;
        }
        if (lines == null) {
            context.res().resetBuffer();
        }
        switch (failure) {
            case ShapeseekException e -> send(context, status, bytes(json -> Responses.error(json, e)));
            case RequestDeniedException e -> send(context, status, e.code, String.valueOf(e.getMessage()));
            case HttpResponseException e -> refuse(context, e);
            case OutOfMemoryError _ ->
                send(context, status, "busy", "the server ran out of memory; ask for less, or give it a larger heap");
            default -> send(context, status, "internal", FAILED);
        }
    }

    private void logTrace(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        log.accept(trace.toString()
                .lines()
                .map(line -> Text.oneLine(line.replace("\t", "    ")))
                .collect(Collectors.joining("\n")));
    }

    private static void refuse(Context context, HttpResponseException refusal) {
        int status = refusal.getStatus();
        String route = context.req().getMethod() + " " + Text.quote(context.path());
        switch (status) {
            case 404 -> send(context, status, "not_found", "there is no route " + route + "; /openapi.yaml lists them");
            case 405 -> {
                // Javalin's one detail lists the methods that the path has.
                context.header("Allow", String.join(", ", refusal.getDetails().values()));
                send(context, status, "method_not_allowed", "this path takes another method than " + route);
            }
            default ->
                send(context, status, "bad_input", HttpStatus.forStatus(status).getMessage());
        }
    }

    private static int status(ShapeseekException.Code code, Context context) {
        return switch (code) {
            case BAD_INPUT -> 400;
            case NOT_FOUND -> 404;
            // A browser takes a 408 for a stale connection, and sends the request again without telling its page.
            case TIMEOUT -> requireNonNullElse(context.header("Prefer"), "").contains("no-408") ? 422 : 408;
            case CONFLICT -> 409;
            case TOO_LARGE -> 413;
            case BUSY -> 503;
            case STORAGE -> 507;
        };
    }

    private static void send(Context context, int status, String code, String message) {
        send(context, status, body(code, message));
    }

    private static void send(Context context, int status, byte[] body) {
        OutputStream lines = context.attribute(ProgressLines.OPEN_STREAM);
        if (lines != null) {
            context.attribute(RequestMonitor.STATUS, status);
            try {
                lines.write(body);
                lines.write('\n');
                lines.close();
            } catch (IOException e) {
                ClientDisconnectDetector.socket(context).close();
            }
            return;
        }
        if (status == 503) {
            context.header("Retry-After", "1");
        }
        context.status(status).contentType("application/json").result(body);
    }

    private static byte[] body(String code, String message) {
        return bytes(json -> Responses.error(json, code, message));
    }

    private static byte[] bytes(Json.Document document) {
        return Json.toString(document).getBytes(UTF_8);
    }

    /** Answers, in the same form, the requests that Jetty refuses, and the failures that no route has caught. */
    boolean respondOutsideRoutes(
            org.eclipse.jetty.server.Request request, org.eclipse.jetty.server.Response response, Callback done) {
        Object message = request.getAttribute(ErrorHandler.ERROR_MESSAGE);
        response.getHeaders().put("Content-Type", "application/json");
        boolean failed = response.getStatus() == 500;
        if (failed && request.getAttribute(ErrorHandler.ERROR_EXCEPTION) instanceof Throwable cause) {
            logTrace(cause);
        }
        byte[] body = failed
                ? body("internal", FAILED)
                : body("bad_input", "the request is not well-formed HTTP: " + message);
        response.write(true, ByteBuffer.wrap(body), done);
        return true;
    }
}
