package org.shapeseek.http;

import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.List;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.watch.WatchEvaluator;

/** The metrics of the watches that exist at the time of a scrape, and of the targets. */
record WatchMetrics(WatchSettings settings, WatchService service) implements MultiCollector {
    @Override
    public MetricSnapshots collect() {
        CounterSnapshot.Builder alerts =
                CounterSnapshot.builder().name("shapeseek_watch_alerts").help("Alerts since the watch was made");
        GaugeSnapshot.Builder lag = GaugeSnapshot.builder()
                .name("shapeseek_watch_lag_seconds")
                .help("For how long there have been points that it has not searched");
        GaugeSnapshot.Builder failing =
                GaugeSnapshot.builder().name("shapeseek_watch_failing").help("1 while it cannot be evaluated");
        CounterSnapshot.Builder failed = CounterSnapshot.builder()
                .name("shapeseek_watch_failed_deliveries")
                .help("Failed posts that had an alert of it");
        CounterSnapshot.Builder lost = CounterSnapshot.builder()
                .name("shapeseek_target_lost_alerts")
                .help("Alerts that were dropped before this target's turn came");
        for (WatchEvaluator.Status status : status()) {
            Labels watch = Labels.of("watch", status.watch());
            alerts.dataPoint(count(watch, status.alerts()));
            lag.dataPoint(level(watch, status.lagSeconds()));
            failing.dataPoint(level(watch, status.error() == null ? 0 : 1));
            failed.dataPoint(count(watch, service.counts.failures(status.watch())));
        }
        settings.targetNames()
                .forEach(target -> lost.dataPoint(count(Labels.of("target", target), service.counts.lost(target))));
        return MetricSnapshots.of(alerts.build(), lag.build(), failing.build(), failed.build(), lost.build());
    }

    /** The other metrics matter most when the index cannot be read. The service logs the cause. */
    private List<WatchEvaluator.Status> status() {
        try {
            return service.status();
        } catch (ShapeseekException e) {
            return List.of();
        }
    }

    private static CounterSnapshot.CounterDataPointSnapshot count(Labels labels, long value) {
        return CounterSnapshot.CounterDataPointSnapshot.builder()
                .labels(labels)
                .value((double) value)
                .build();
    }

    private static GaugeSnapshot.GaugeDataPointSnapshot level(Labels labels, double value) {
        return GaugeSnapshot.GaugeDataPointSnapshot.builder()
                .labels(labels)
                .value(value)
                .build();
    }
}
