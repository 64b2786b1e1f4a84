package org.shapeseek.http;

import io.javalin.http.HandlerType;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.delivery.Target;
import org.shapeseek.engine.Engine;
import org.shapeseek.json.Responses;
import org.shapeseek.json.WatchJson;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;
import org.shapeseek.watch.Alert;
import org.shapeseek.watch.Watch;
import org.shapeseek.watch.Watches;

/** The routes of watches and alerts. */
record WatchRoutes(Engine index, WatchSettings settings, WatchService service) {
    private static final int DEFAULT_PAGE = 1000;
    private static final int MAX_PAGE = 10_000;
    private static final int MAX_WAIT_MILLIS = 300_000;

    /** Alerts are read so many at a time, and a reply ends once they have taken this much heap. */
    private static final int ALERTS_PER_READ = 20;

    private static final long MAX_REPLY_BYTES = 16 << 20;

    /** How often a waiting request looks whether its client has left or the server is stopping. */
    private static final Duration POLL = Duration.ofMillis(100);

    List<Route> routes() {
        return List.of(
                Route.reading(HandlerType.GET, "/watches", this::list),
                Route.reading(HandlerType.GET, "/watches/{name}", this::get),
                Route.writing(HandlerType.PUT, "/watches/{name}", this::put),
                Route.writing(HandlerType.DELETE, "/watches/{name}", this::delete),
                Route.reading(HandlerType.GET, "/alerts", this::alerts, "after", "watch", "limit", "waitMs"));
    }

    private void list(Exchange exchange) throws IOException {
        exchange.permit.startWork();
        List<Watch> watches = index.watches().list();
        Map<String, String> errors = service.errors();
        exchange.reply(json -> {
            json.writeStartObject();
            json.writeArrayFieldStart("watches");
            for (Watch watch : watches) {
                WatchJson.watch(json, watch, errors.get(watch.name()));
            }
            json.writeEndArray();
            json.writeEndObject();
        });
    }

    private void get(Exchange exchange) throws IOException {
        String name = exchange.context.pathParam("name");
        exchange.permit.startWork();
        Watch watch = index.watches().get(name).orElseThrow(() -> Watches.notFound(name));
        String error = service.errors().get(name);
        exchange.reply(json -> WatchJson.watch(json, watch, error));
    }

    private void put(Exchange exchange) throws IOException {
        String name = exchange.context.pathParam("name");
        WatchJson.Request request = WatchJson.request(exchange.body());
        request.targets().forEach(this::requireKnown);
        Watch watch = keep(name, request, exchange);
        exchange.reply(json -> WatchJson.watch(json, watch, null));
    }

    /** One at a time, so that two requests cannot both take the last place. */
    private synchronized Watch keep(String name, WatchJson.Request request, Exchange exchange) {
        Watches watches = index.watches();
        if (watches.get(name).isEmpty() && watches.list().size() >= settings.maxWatches()) {
            throw new ShapeseekException(
                    ShapeseekException.Code.TOO_LARGE,
                    null,
                    "this server's --max-watches allows " + Text.count(settings.maxWatches(), "watch")
                            + "; remove one first");
        }
        return watches.put(
                name, request.query(), request.targets(), exchange.limits.pattern(), exchange.cancellation());
    }

    private void requireKnown(String target) {
        Target.requireName(target);
        List<String> known = settings.targetNames();
        if (!known.contains(target)) {
            throw ShapeseekException.badField(
                    "notify",
                    "notify must name targets of this server, got " + Text.quote(target) + "; it has "
                            + (known.isEmpty() ? "none" : Text.some(known))
                            + ", and its operator adds one with serve --webhook NAME=URL");
        }
    }

    private void delete(Exchange exchange) throws IOException {
        String name = exchange.context.pathParam("name");
        exchange.permit.startWork();
        if (!index.watches().remove(name)) {
            throw Watches.notFound(name);
        }
        exchange.reply(json -> Responses.strings(json, Map.of("deleted", name)));
    }

    private void alerts(Exchange exchange) throws IOException {
        long after = within(exchange, "after", 0, 0, Long.MAX_VALUE);
        int limit = (int) within(exchange, "limit", DEFAULT_PAGE, 1, MAX_PAGE);
        Duration wait = Duration.ofMillis(within(exchange, "waitMs", 0, 0, MAX_WAIT_MILLIS));
        String watch = exchange.optional("watch");
        if (wait.isZero()) {
            exchange.permit.startWork();
        } else {
            exchange.permit.beforeWaitingForAlerts();
            after = awaitAlert(exchange, after, watch, wait);
        }
        List<Alert> alerts = new ArrayList<>();
        long bytes = 0;
        while (alerts.size() < limit && bytes < MAX_REPLY_BYTES) {
            List<Alert> more = index.watches().alerts(after, watch, Math.min(ALERTS_PER_READ, limit - alerts.size()));
            if (more.isEmpty()) {
                break;
            }
            alerts.addAll(more);
            after = more.getLast().id();
            bytes +=
                    more.stream().mapToLong(alert -> ReplySizes.of(alert.hit())).sum();
            exchange.permit.reserve(bytes);
        }
        exchange.reply(bytes, json -> {
            json.writeStartObject();
            json.writeArrayFieldStart("alerts");
            for (Alert alert : alerts) {
                WatchJson.alert(json, alert);
            }
            json.writeEndArray();
            json.writeEndObject();
        });
    }

    /** Waits for a wanted alert, and returns an id after which to read. The alerts of other watches are passed only once. */
    private long awaitAlert(Exchange exchange, long after, @Nullable String watch, Duration wait) {
        Cancellation client = exchange.cancellation();
        Watches watches = index.watches();
        long started = System.nanoTime();
        long passed = after;
        while (true) {
            long last = watches.lastAlertId();
            if (last > passed && !watches.alerts(passed, watch, 1).isEmpty()) {
                return passed;
            }
            passed = Math.max(passed, last);
            Duration left = wait.minusNanos(System.nanoTime() - started);
            if (!left.isPositive() || exchange.permit.isDraining()) {
                return passed;
            }
            client.check();
            watches.awaitAlert(passed, left.compareTo(POLL) < 0 ? left : POLL, Cancellation.NONE);
        }
    }

    private static long within(Exchange exchange, String name, long otherwise, long least, long most) {
        long value = exchange.wholeNumber(name, otherwise);
        if (value < least || value > most) {
            throw ShapeseekException.badField(
                    name,
                    name + " must be " + (most == Long.MAX_VALUE ? least + " or more" : "from " + least + " to " + most)
                            + ", got " + value);
        }
        return value;
    }
}
