package org.shapeseek.http;

import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import org.jspecify.annotations.Nullable;
import org.shapeseek.json.Responses;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Text;

/** Turns any failure into a status and the one error form. */
final class Errors {
    private static final System.Logger LOG = System.getLogger(Errors.class.getName());

    private Errors() {}

    static void respond(Exception failure, Context context) {
        switch (failure) {
            case ShapeseekException e -> send(context, status(e.code()), Responses.code(e), e.getMessage(), e.field());
            case HttpResponseException e -> refuse(context, e.getStatus());
            default -> {
                LOG.log(System.Logger.Level.ERROR, "a request failed", failure);
                send(context, 500, "internal", "the server failed; its log has the cause", null);
            }
        }
    }

    private static void refuse(Context context, int status) {
        String route = context.req().getMethod() + " " + Text.quote(context.path());
        switch (status) {
            case 404 -> send(context, status, "not_found", "there is no route " + route, null);
            case 405 ->
                send(context, status, "method_not_allowed", "this path takes another method than " + route, null);
            case 413 -> send(context, status, "too_large", "the body is too large for " + route, null);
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
        Exchange.reply(context.status(status), json -> Responses.error(json, code, message, field));
    }
}
