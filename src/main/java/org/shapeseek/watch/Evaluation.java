package org.shapeseek.watch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.MemoryBlock;
import org.shapeseek.search.IndexView;

/**
 * The evaluation of all watches by one leader, a round at a time, on one thread. A round first searches the points that have
 * just come. Followers with more to do, as after a start, share a slice of time after that, so they hold up no alert for long.
 * After a round has failed, a new evaluation must take over from what is stored.
 */
final class Evaluation {
    private static final long SLICE_NANOS = 150_000_000;
    private static final long RETRY_NANOS = 30_000_000_000L;
    private static final int MAX_UNWRITTEN = 2000;

    private final Watches watches;
    private final WatchMemory memory;
    private final CurrentSeries stored;
    private final Progress progress;
    private final Followers followers;
    private final SeriesChanges changes = new SeriesChanges();
    private final Map<Long, RunningWatch> running = new LinkedHashMap<>();
    private final Map<Long, RuntimeException> unusable = new HashMap<>();
    private final Queue<Follower> backlog = new ArrayDeque<>();
    private List<StoredWatch> listed = List.of();
    private Map<String, String> errors = Map.of();
    private MemoryBlock block = new MemoryBlock(1);
    private long retriedAt = System.nanoTime();
    private boolean advanced;

    Evaluation(Watches watches, WatchMemory memory, Cancellation cancellation) throws IOException {
        this.watches = watches;
        this.memory = memory;
        this.stored = new CurrentSeries(cancellation);
        this.progress = new Progress(watches);
        this.followers = new Followers(stored, memory, progress);
    }

    /** Does a round, and returns whether work is left for another. */
    boolean round() throws IOException {
        // The watches are read before the series, so that none started from a later state than the round sees.
        updateWatches(watches.stored.get());
        boolean retry = !errors.isEmpty() && System.nanoTime() - retriedAt > RETRY_NANOS;
        if (retry) {
            retriedAt = System.nanoTime();
            changes.relist();
        }
        if (!backlog.isEmpty() || hasChanges()) {
            try (IndexView view = watches.index.view(true, stored.cancellation)) {
                stored.moveTo(view);
                Set<FollowedSeries> changed =
                        followers.update(changes.look(view, followers.series.keySet()), running.values());
                if (followers.needsCheckpoint) {
                    checkpoint();
                }
                searchNewPoints(retry ? followers.series.values() : changed, retry);
                progress.writeAlerts();
                workOffBacklog();
                progress.writeAlerts();
                errors = findErrors();
            } finally {
                stored.moveTo(null);
            }
        }
        if (advanced && progress.isCheckpointOld()) {
            checkpoint();
        }
        return !backlog.isEmpty();
    }

    private boolean hasChanges() throws IOException {
        if (listed.isEmpty() && followers.series.isEmpty()) {
            return false;
        }
        try (IndexView view = watches.index.view(false, stored.cancellation)) {
            return changes.mayHaveAny(view);
        }
    }

    private void updateWatches(List<StoredWatch> now) throws IOException {
        if (now.equals(listed)) {
            return;
        }
        listed = now;
        Set<Long> ids = now.stream().map(StoredWatch::id).collect(Collectors.toSet());
        running.values().stream().filter(watch -> !ids.contains(watch.id)).forEach(followers::remove);
        Stream.of(running, unusable, progress.unclaimed)
                .forEach(byId -> byId.keySet().retainAll(ids));
        for (StoredWatch watch : now) {
            progress.load(watch);
            try {
                running.computeIfAbsent(watch.id(), _ -> new RunningWatch(watch));
            } catch (RuntimeException e) {
                unusable.put(watch.id(), e);
            }
        }
        block = new MemoryBlock(running.values().stream()
                .mapToInt(watch -> watch.scan.context() + watch.scan.maxAdded())
                .max()
                .orElse(1));
        changes.setSearches(running.values().stream().map(watch -> watch.spec).toList());
    }

    private void searchNewPoints(Collection<FollowedSeries> changed, boolean retry) throws IOException {
        for (FollowedSeries series : changed) {
            for (List<Follower> concerned : List.of(series.followers, series.listeners)) {
                for (Follower follower : concerned) {
                    if (!follower.queued
                            && (follower.isStarted()
                                    ? advance(follower)
                                    : retry || !follower.watch.failures.containsKey(follower.series.name))) {
                        enqueue(follower);
                    }
                }
            }
        }
    }

    private void enqueue(Follower follower) {
        follower.queued = true;
        follower.watch.queued++;
        backlog.add(follower);
    }

    private void workOffBacklog() throws IOException {
        long started = System.nanoTime();
        while (!backlog.isEmpty() && System.nanoTime() - started < SLICE_NANOS) {
            Follower follower = backlog.remove();
            follower.queued = false;
            follower.watch.queued--;
            boolean more = !follower.dropped;
            while (more && System.nanoTime() - started < SLICE_NANOS) {
                more = advance(follower);
            }
            if (more) {
                enqueue(follower);
            }
        }
    }

    /** Lets a follower do a piece of work, and returns whether it has more. One that fails is stopped, and tried again later. */
    private boolean advance(Follower follower) throws IOException {
        if (progress.isCheckpointFar()) {
            checkpoint();
        } else if (progress.unwritten() > MAX_UNWRITTEN) {
            progress.writeAlerts();
        }
        advanced = true;
        try {
            if (!follower.isStarted()) {
                follower.watch.failures.remove(follower.series.name);
                follower.start(memory);
            }
            return follower.advance(block, hit -> progress.add(follower.watch.id, hit));
        } catch (IOException | RuntimeException e) {
            if (stored.endsRound(e)) {
                throw e;
            }
            follower.stop(memory);
            follower.watch.fail(follower.series.name, watches.explain(e));
            return false;
        }
    }

    /** Stores how far every watch has come, so that a restart has less to search again. */
    void checkpoint() throws IOException {
        progress.checkpoint(followers.series.values());
        followers.needsCheckpoint = false;
        advanced = false;
    }

    private Map<String, String> findErrors() {
        List<FollowedSeries> damaged = followers.series.values().stream()
                .filter(series -> series.damage != null)
                .toList();
        Map<String, String> found = new HashMap<>();
        for (StoredWatch each : listed) {
            RunningWatch watch = running.get(each.id());
            Optional<String> error = watch == null
                    ? Optional.of(watches.explain(requireNonNull(unusable.get(each.id()))))
                    : damaged.stream()
                            .filter(watch::needs)
                            .findFirst()
                            .map(series -> watches.explain(requireNonNull(series.damage)))
                            .or(watch::error);
            error.ifPresent(message -> found.put(each.name(), message));
        }
        return Map.copyOf(found);
    }

    /** What keeps a watch from some or all of its series, by its name. */
    Map<String, String> errors() {
        return errors;
    }

    /** The names of the watches that have work left. */
    Set<String> behind() {
        return listed.stream()
                .filter(watch -> running.containsKey(watch.id()) && running.get(watch.id()).queued > 0)
                .map(StoredWatch::name)
                .collect(Collectors.toSet());
    }
}
