package org.shapeseek.http;

import io.javalin.Javalin;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import java.net.URI;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.series.ShapeseekException;

/** The HTTP API over one index. */
public final class Server implements AutoCloseable {
    private final Javalin javalin;
    private final String host;

    /** Starts to listen. Port 0 takes any free one. */
    public Server(Shapeseek index, String host, int port) {
        this.host = host;
        ReadRoutes reads = new ReadRoutes(index);
        javalin = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.http.prefer405over404 = true;
            config.routes.post("/api/v1/search", reads::search);
            config.routes.get("/api/v1/series", reads::series);
            config.routes.get("/api/v1/points", reads::points);
            config.routes.get(
                    "/healthz",
                    context -> context.contentType("application/json").result("{\"status\":\"ok\"}"));
            config.routes.exception(HttpResponseException.class, Errors::respond);
            config.routes.exception(Exception.class, Errors::respond);
        });
        try {
            javalin.start(host, port);
        } catch (JavalinException e) {
            throw ShapeseekException.badInput("cannot listen on " + host + ":" + port
                    + ", which is taken or not this machine's; choose another --port");
        }
    }

    /** Where the server listens. */
    public URI uri() {
        return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + javalin.port());
    }

    @Override
    public void close() {
        javalin.stop();
    }
}
