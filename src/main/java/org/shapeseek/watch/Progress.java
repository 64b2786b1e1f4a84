package org.shapeseek.watch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shapeseek.query.Hit;
import org.shapeseek.watch.store.DocumentStore;
import org.shapeseek.watch.store.StoredForm;

/**
 * What an evaluation has made durable: alerts as they come, and a {@link Checkpoint} now and then. Each write fails with an
 * {@link OvertakenException} if another server has written since this one read, so no alert is stored twice.
 */
final class Progress {
    private static final long CHECKPOINT_NANOS = 30_000_000_000L;

    private record Sighting(long watchId, Hit hit) {}

    /** The marks that no follower has taken over yet, by the watch's id and then by series. */
    final Map<Long, Map<String, Mark>> unclaimed = new HashMap<>();

    final Map<String, Long> origins = new HashMap<>();

    private final Watches watches;
    private final List<Sighting> unwritten = new ArrayList<>();
    private @Nullable String version;
    private long lastAlertId;
    private long checkpointId;
    private long checkpointAt = System.nanoTime();

    /** Reads the last checkpoint, and moves its marks past the alerts that have come since. */
    Progress(Watches watches) throws IOException {
        this.watches = watches;
        DocumentStore.Document found = watches.store.get(Checkpoint.KEY);
        Checkpoint checkpoint = Checkpoint.empty();
        if (found != null) {
            version = found.version();
            try {
                checkpoint = Checkpoint.FORM.unseal(found.bytes(), watches.store.location(Checkpoint.KEY));
            } catch (StoredForm.DamagedException _) {
                // Where each watch started and its alerts tell nearly the same, after a longer replay.
            }
        }
        unclaimed.putAll(checkpoint.marks());
        origins.putAll(checkpoint.origins());
        checkpointId = checkpoint.alertId();
        lastAlertId = watches.log.head().lastId();
        for (StoredWatch watch : watches.stored.get()) {
            load(watch);
        }
        watches.log.forEach(checkpointId, alert -> {
            Map<String, Mark> marks = unclaimed.get(alert.watchId());
            if (marks != null) {
                Hit hit = alert.toAlert().hit();
                marks.put(hit.series(), Mark.after(hit));
            }
            return true;
        });
    }

    /** Reads where a watch started, unless more is known. If that is lost, it is as if all its series were new. */
    void load(StoredWatch watch) throws IOException {
        if (!unclaimed.containsKey(watch.id())) {
            Map<String, Mark> start;
            try {
                start = Mark.BY_SERIES.read(watches.store, watch.startKey());
            } catch (StoredForm.DamagedException e) {
                start = null;
            }
            unclaimed.put(watch.id(), start == null ? new HashMap<>() : start);
        }
    }

    void add(long watchId, Hit hit) {
        unwritten.add(new Sighting(watchId, hit));
    }

    int unwritten() {
        return unwritten.size();
    }

    /** Stores the sightings as alerts, but for those whose watch has just been removed. */
    void writeAlerts() throws IOException {
        if (unwritten.isEmpty()) {
            return;
        }
        Map<Long, StoredWatch> byId =
                watches.stored.get().stream().collect(Collectors.toMap(StoredWatch::id, watch -> watch));
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        List<StoredAlert> alerts = new ArrayList<>();
        for (Sighting sighting : unwritten) {
            StoredWatch watch = byId.get(sighting.watchId);
            if (watch != null) {
                alerts.add(StoredAlert.of(lastAlertId + alerts.size() + 1, watch, now, sighting.hit));
            }
        }
        watches.log.append(alerts, byId.keySet());
        lastAlertId += alerts.size();
        unwritten.clear();
        watches.announceAlerts();
    }

    boolean isCheckpointOld() {
        return System.nanoTime() - checkpointAt > CHECKPOINT_NANOS;
    }

    /** Whether the alerts since the last checkpoint, which a restart needs, may soon be dropped. */
    boolean isCheckpointFar() {
        return lastAlertId + unwritten.size() - checkpointId > watches.log.kept / 10;
    }

    void checkpoint(Collection<FollowedSeries> followed) throws IOException {
        writeAlerts();
        Checkpoint checkpoint = new Checkpoint(lastAlertId, new HashMap<>(), new HashMap<>(origins));
        unclaimed.forEach((id, marks) -> checkpoint.marks().put(id, new HashMap<>(marks)));
        for (FollowedSeries series : followed) {
            checkpoint.origins().put(series.name, series.origin);
            series.followers.forEach(follower ->
                    requireNonNull(checkpoint.marks().get(follower.watch.id)).put(series.name, follower.mark()));
        }
        version = watches.store.put(Checkpoint.KEY, Checkpoint.FORM.seal(checkpoint), version);
        if (version == null) {
            throw new OvertakenException();
        }
        checkpointId = lastAlertId;
        checkpointAt = System.nanoTime();
    }
}
