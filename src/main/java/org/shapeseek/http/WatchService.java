package org.shapeseek.http;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.delivery.Deliveries;
import org.shapeseek.delivery.DeliveryCounts;
import org.shapeseek.delivery.PageLinks;
import org.shapeseek.engine.Engine;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;
import org.shapeseek.watch.Watch;
import org.shapeseek.watch.WatchEvaluator;
import org.shapeseek.watch.Watches;

/** A server's work in the background: it evaluates the watches, delivers their alerts, and logs what keeps it from either. */
final class WatchService implements AutoCloseable {
    private static final long REPORT_SECONDS = 2;

    private record Running(WatchEvaluator evaluator, Deliveries deliveries, ScheduledExecutorService reporter) {}

    final DeliveryCounts counts = new DeliveryCounts();

    private final Watches watches;
    private final WatchSettings settings;
    private final Consumer<String> log;
    private volatile @Nullable Running running;
    private Set<String> reported = Set.of();

    WatchService(Engine index, WatchSettings settings, Consumer<String> log) {
        this.watches = index.watches();
        this.settings = settings;
        this.log = log;
    }

    /** @param address where the server listens */
    void start(URI address) {
        WatchEvaluator evaluator = WatchEvaluator.start(watches);
        PageLinks links = requireNonNullElse(settings.links(), new PageLinks(address));
        ScheduledExecutorService reporter = Executors.newSingleThreadScheduledExecutor(
                Thread.ofPlatform().name("watches-report").daemon().factory());
        running = new Running(
                evaluator,
                new Deliveries(watches, evaluator::isLeader, settings.targets(), links, settings.pace(), counts, log),
                reporter);
        var _ = reporter.scheduleWithFixedDelay(this::report, REPORT_SECONDS, REPORT_SECONDS, TimeUnit.SECONDS);
    }

    /** How each watch is doing. A server that evaluates none knows only their counts of alerts. */
    List<WatchEvaluator.Status> status() {
        Running now = running;
        return now != null
                ? now.evaluator.status()
                : watches.alertCounts().entrySet().stream()
                        .map(count -> new WatchEvaluator.Status(count.getKey(), count.getValue(), 0, null))
                        .toList();
    }

    /** Why watches cannot be evaluated, by their names. */
    Map<String, String> errors() {
        Map<String, String> errors = new HashMap<>();
        status().forEach(status -> errors.compute(status.watch(), (_, _) -> status.error()));
        return errors;
    }

    /** Logs each problem when it appears. */
    private void report() {
        Set<String> problems = new LinkedHashSet<>();
        try {
            errors().forEach(
                            (watch, error) -> problems.add("the watch " + Text.quote(watch) + " is failing: " + error));
            List<String> known = settings.targetNames();
            for (Watch watch : watches.list()) {
                watch.targets().stream()
                        .filter(target -> !known.contains(target))
                        .forEach(target ->
                                problems.add("the watch " + Text.quote(watch.name()) + " notifies " + Text.quote(target)
                                        + ", which no --webhook or --alertmanager names, so its alerts wait"));
            }
        } catch (RuntimeException e) {
            problems.add("the watches cannot be read: " + (e instanceof ShapeseekException ? e.getMessage() : e));
        }
        problems.stream()
                .filter(problem -> !reported.contains(problem))
                .forEach(problem ->
                        log.accept(Instant.now().truncatedTo(ChronoUnit.MILLIS) + " " + Text.oneLine(problem)));
        reported = problems;
    }

    @Override
    public void close() {
        Running now = running;
        if (now != null) {
            now.reporter.close();
            now.deliveries.close(); // While it still leads, so that no other server sends the same at once.
            now.evaluator.close();
        }
    }
}
