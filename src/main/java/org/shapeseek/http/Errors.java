package org.shapeseek.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;
import org.shapeseek.json.Json;
import org.shapeseek.json.Responses;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Text;

/** Turns any failure into a status and the one error form. */
record Errors(Consumer<String> log) {
    /** The status that nginx logs for a client that went away. It is never sent. */
    private static final int GONE = 499;

    void respond(Exception failure, Context context) {
        if (failure instanceof IOException
                || failure instanceof UncheckedIOException
                || context.res().isCommitted()) {
            // Part of an answer must not pass for all of it, so it ends without the last chunk that HTTP asks for.
            ClientWatch.socket(context).close();
            context.attribute(Monitor.STATUS, failure instanceof ShapeseekException e ? status(e.code()) : GONE);
            return;
        }
        context.res().resetBuffer();
        switch (failure) {
            case ShapeseekException e -> send(context, status(e.code()), Responses.code(e), e.getMessage(), e.field());
            case Refusal e -> send(context, e.status, e.code, String.valueOf(e.getMessage()), null);
            case HttpResponseException e -> refuse(context, e.getStatus());
            default -> {
                StringWriter trace = new StringWriter();
                failure.printStackTrace(new PrintWriter(trace));
                log.accept(trace.toString());
                send(context, 500, "internal", "the server failed; its log has the cause", null);
            }
        }
    }

    private static void refuse(Context context, int status) {
        String route = context.req().getMethod() + " " + Text.quote(context.path());
        switch (status) {
            case 404 ->
                send(context, status, "not_found", "there is no route " + route + "; /openapi.yaml lists them", null);
            case 405 ->
                send(context, status, "method_not_allowed", "this path takes another method than " + route, null);
            default ->
                send(context, status, "bad_input", HttpStatus.forStatus(status).getMessage(), null);
        }
    }

    private static int status(ShapeseekException.Code code) {
        return switch (code) {
            case BAD_INPUT -> 400;
            case NOT_FOUND -> 404;
            case TIMEOUT -> 408;
            case CONFLICT -> 409;
            case TOO_LARGE -> 413;
            case BUSY -> 503;
            case STORAGE -> 507;
        };
    }

    private static void send(Context context, int status, String code, String message, @Nullable String field) {
        if (status == 503) {
            context.header("Retry-After", "1");
        }
        context.status(status).contentType("application/json").result(body(code, message, field));
    }

    private static byte[] body(String code, String message, @Nullable String field) {
        return Json.toString(json -> Responses.error(json, code, message, field))
                .getBytes(UTF_8);
    }

    /** Answers, in the same form, the requests that Jetty refuses before any route sees them. */
    static boolean malformed(
            org.eclipse.jetty.server.Request request, org.eclipse.jetty.server.Response response, Callback done) {
        Object message = request.getAttribute(ErrorHandler.ERROR_MESSAGE);
        response.getHeaders().put("Content-Type", "application/json");
        response.write(
                true,
                ByteBuffer.wrap(body("bad_input", "the request is not well-formed HTTP: " + message, null)),
                done);
        return true;
    }
}
