package org.shapeseek.http;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.shapeseek.engine.Engine;
import org.shapeseek.series.ShapeseekException;

/** The HTTP API and the web page, over one index. */
public final class Server implements AutoCloseable {
    private static final Duration GRACE = Duration.ofSeconds(4);

    private final Settings settings;
    private final AccessControl guard;
    private final ConcurrencyLimiter limiter;
    private final ClientDeadlines deadlines;
    private final ErrorResponses errors;
    private final List<Route> routes;
    private final WatchService watches;
    private final RequestMonitor monitor;
    private final Javalin javalin;

    /** Starts a server that has no targets for alerts. */
    public Server(Engine index, Settings settings) {
        this(index, settings, WatchSettings.USUAL);
    }

    /** Starts to listen, and unless it is read-only, to evaluate watches and deliver their alerts. */
    public Server(Engine index, Settings settings, WatchSettings watchSettings) {
        this.settings = settings;
        index.limitSeries(settings.limits().series());
        guard = new AccessControl(settings);
        limiter = new ConcurrencyLimiter(settings.limits());
        deadlines = new ClientDeadlines(settings.limits().clientTime());
        errors = new ErrorResponses(settings.log());
        watches = new WatchService(index, watchSettings, settings.log());
        routes = Stream.of(
                        new SearchRoutes(index).routes(),
                        new DiscoveryRoutes(index).routes(),
                        new ReadRoutes(index, settings).routes(),
                        new WatchRoutes(index, watchSettings, watches).routes(),
                        new WriteRoutes(index).routes())
                .flatMap(List::stream)
                .toList();
        monitor = new RequestMonitor(
                index, limiter, new WatchMetrics(watchSettings, watches), routes().keySet(), settings.log());
        javalin = Javalin.create(this::configure);
        try {
            javalin.start(settings.host(), settings.port());
        } catch (JavalinException e) {
            monitor.close();
            throw ShapeseekException.badInput(
                    "cannot listen on " + settings + ", which is taken or not this machine's; choose another --port");
        }
        if (!settings.readOnly()) {
            watches.start(uri());
        }
    }

    private void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.http.prefer405over404 = true;
        // Every admitted request has a thread, and some are left over to refuse the rest and to answer /healthz.
        config.jetty.threadPool = new QueuedThreadPool(limiter.places() + ClientDeadlines.MAX_WAITING + 64);
        config.jetty.modifyServer(server -> server.setErrorHandler(errors::respondOutsideRoutes));
        config.requestLogger.http(monitor::record);
        config.routes.before(context -> {
            context.header("X-Content-Type-Options", "nosniff");
            guard.requireOwnSite(context);
        });
        routes.forEach(route -> add(config, route.method(), route.path(), context -> handle(route, context)));
        add(
                config,
                HandlerType.GET,
                "/healthz",
                context -> context.contentType("application/json").result("{\"status\":\"ok\"}"));
        add(config, HandlerType.GET, "/metrics", context -> {
            guard.requireToken(context);
            monitor.scrape(context);
        });
        StaticFiles.addTo((path, handler) -> add(config, HandlerType.GET, path, handler));
        config.routes.exception(HttpResponseException.class, errors::respond);
        config.routes.exception(Exception.class, errors::respond);
    }

    /** Left alone, Javalin answers any HEAD with 200, and keeps some failures from its exception handlers. */
    private void add(JavalinConfig config, HandlerType method, String path, Handler handler) {
        Handler guarded = context -> {
            try {
                handler.handle(context);
            } catch (Exception | Error e) {
                errors.respond(e, context);
            }
        };
        config.routes.addHttpHandler(method, path, guarded);
        if (method.equals(HandlerType.GET)) {
            config.routes.addHttpHandler(HandlerType.HEAD, path, guarded);
        }
    }

    private void handle(Route route, Context context) throws IOException {
        guard.requireToken(context);
        if (route.writes()) {
            guard.requireWritable();
        }
        try (ConcurrencyLimiter.Permit permit = limiter.admit(route.writes())) {
            route.handler().accept(new Exchange(context, route.parameters(), settings.limits(), permit, deadlines));
        }
    }

    /** The query parameters of each route but the page's own files, by "GET /path". */
    Map<String, List<String>> routes() {
        Map<String, List<String>> all = new TreeMap<>();
        routes.forEach(route -> all.put(route.method().name() + " " + route.path(), route.parameters()));
        Stream.of("/healthz", "/metrics", "/openapi.yaml", "/").forEach(path -> all.put("GET " + path, List.of()));
        return all;
    }

    /** Whether any client's search or read is under way. */
    public boolean isSearching() {
        return limiter.searchesUnderWay() > 0;
    }

    /** Where the server listens. */
    public URI uri() {
        String host = settings.host();
        return URI.create("http://" + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":"
                + javalin.port());
    }

    /** Lets the requests under way finish, for a few seconds, and stops. */
    @Override
    public void close() {
        limiter.drain(GRACE);
        javalin.stop();
        watches.close();
        monitor.close();
    }
}
