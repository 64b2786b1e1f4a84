package org.shapeseek.http;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.shapeseek.engine.Engine;
import org.shapeseek.text.Text;

/** Logs each request, and keeps the metrics. */
final class RequestMonitor implements AutoCloseable {
    /** The request attribute with the status to record, where that is not the one that was sent. */
    static final String STATUS = "shapeseek.status";

    private static final int MAX_LOGGED = 300;
    private static final Duration[] BUCKETS = LongStream.of(1, 3, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final JvmGcMetrics collections = new JvmGcMetrics();
    private final Consumer<String> log;
    private final Set<String> routes;

    /** Only these routes, as "GET /path", become tags, so that no client can make the metrics grow. */
    RequestMonitor(
            Engine index, ConcurrencyLimiter limiter, WatchMetrics watches, Set<String> routes, Consumer<String> log) {
        this.log = log;
        this.routes = routes;
        collections.bindTo(registry);
        new JvmMemoryMetrics().bindTo(registry);
        new JvmThreadMetrics().bindTo(registry);
        new ProcessorMetrics().bindTo(registry);
        Gauge.builder("shapeseek.series", () -> index.stats().size().series()).register(registry);
        Gauge.builder("shapeseek.points", () -> index.stats().size().points()).register(registry);
        Gauge.builder("shapeseek.index", () -> index.stats().bytes())
                .baseUnit("bytes")
                .register(registry);
        Gauge.builder("shapeseek.searches.active", limiter::searchesUnderWay).register(registry);
        Gauge.builder("shapeseek.alerts.waiting.requests", limiter::waitingForAlerts)
                .register(registry);
        registry.getPrometheusRegistry().register(watches);
    }

    void record(Context context, float millis) {
        String method = context.req().getMethod();
        String route = method + " " + context.path();
        String template = route.replaceFirst("(?<=/api/v1/watches/)[^/]+$", "{name}");
        String status = String.valueOf(requireNonNullElse(context.<Integer>attribute(STATUS), context.statusCode()));
        io.micrometer.core.instrument.Timer.builder("shapeseek.requests")
                .tags("route", routes.contains(template) ? template : "other", "status", status)
                .serviceLevelObjectives(BUCKETS)
                .register(registry)
                .record((long) (millis * 1e6), TimeUnit.NANOSECONDS);
        String target = route + (context.queryString() == null ? "" : "?" + context.queryString());
        log.accept(Instant.now().truncatedTo(ChronoUnit.MILLIS) + " "
                + context.req().getRemoteAddr() + " "
                + Text.oneLine(target.substring(0, Math.min(target.length(), MAX_LOGGED))) + " " + status + " "
                + Math.round(millis * 10) / 10.0 + " ms");
    }

    void scrape(Context context) {
        context.contentType("text/plain; version=0.0.4; charset=utf-8").result(registry.scrape());
    }

    @Override
    public void close() {
        collections.close();
        registry.close();
    }
}
