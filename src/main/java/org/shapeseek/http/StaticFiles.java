package org.shapeseek.http;

import static java.util.Objects.requireNonNull;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** Serves the web page and the API's description from the jar. Anyone may have them: they hold no data. */
final class StaticFiles {
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
                    + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /** A name is looked up only if it fits this, so it cannot lead out of the page's folder. */
    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]*(?:\\.min)?\\.(?:js|css|svg)");

    private static final Map<String, String> TYPES = Map.of(
            "html",
            "text/html; charset=utf-8",
            "js",
            "text/javascript; charset=utf-8",
            "css",
            "text/css; charset=utf-8",
            "svg",
            "image/svg+xml",
            "yaml",
            "application/yaml");

    private StaticFiles() {}

    static void addTo(BiConsumer<String, Handler> routes) {
        routes.accept("/openapi.yaml", context -> send(context, "openapi.yaml"));
        routes.accept("/", context -> send(context, "page/index.html"));
        routes.accept("/page/{name}", context -> {
            String name = context.pathParam("name");
            send(context, NAME.matcher(name).matches() ? "page/" + name : "none");
        });
        routes.accept("/uplot/uPlot.esm.js", context -> send(context, uplot("uPlot.esm.js")));
        routes.accept("/uplot/uPlot.min.css", context -> send(context, uplot("uPlot.min.css")));
    }

    private static String uplot(String name) {
        return "/META-INF/resources/webjars/uplot/1.6.30/dist/" + name;
    }

    private static void send(Context context, String resource) throws IOException {
        try (InputStream in = StaticFiles.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw new NotFoundResponse();
            }
            context.contentType(requireNonNull(TYPES.get(resource.substring(resource.lastIndexOf('.') + 1))))
                    .header("Content-Security-Policy", POLICY)
                    .header("Referrer-Policy", "no-referrer")
                    .header("Cache-Control", "no-cache")
                    .result(in.readAllBytes());
        }
    }
}
