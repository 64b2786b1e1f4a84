package org.shapeseek.watch;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.Names;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;
import org.shapeseek.watch.store.DocumentStore;
import org.shapeseek.watch.store.SharedValue;
import org.shapeseek.watch.store.StoredForm;

/** The watches of an index and their alerts. Any number of threads and processes may use them at once. */
public final class Watches {
    public static final int MAX_WATCHES = 1000;
    public static final int KEPT_ALERTS = 100_000;

    static final String LIST_KEY = "list";
    static final String DELIVERED_KEY = "delivered";
    static final StoredForm<Map<String, Long>> CURSORS = StoredForm.TEXT.mapTo(StoredForm.LONG);

    /** The most that all watches' searches may take, since they are written together. */
    private static final int MAX_SEARCH_BYTES = 3 << 20;

    final WatchedIndex index;
    final DocumentStore store;
    final AlertLog log;

    /** By name. */
    final SharedValue<List<StoredWatch>> stored;

    private final SharedValue<Map<String, Long>> cursors;
    private final Object arrivals = new Object();

    public Watches(WatchedIndex index, DocumentStore store) {
        this(index, store, KEPT_ALERTS);
    }

    Watches(WatchedIndex index, DocumentStore store, int keptAlerts) {
        this.index = index;
        this.store = store;
        this.log = new AlertLog(store, keptAlerts);
        this.stored = new SharedValue<>(store, LIST_KEY, StoredWatch.FORM.list(), List.of());
        this.cursors = new SharedValue<>(store, DELIVERED_KEY, CURSORS, Map.of());
    }

    /** Keeps a watch. With the query that it already has, it goes on where it is; with another, it starts again from now. */
    public Watch put(String name, Map<String, Object> query, List<String> targets) {
        return put(name, query, targets, Integer.MAX_VALUE, Cancellation.NONE);
    }

    /** The same under a server's own limit on a pattern's length. */
    public Watch put(
            String name,
            Map<String, Object> query,
            List<String> targets,
            int maxPatternLength,
            Cancellation cancellation) {
        WatchRules.requireName("name", name);
        List<String> notified = WatchRules.targets(targets);
        SearchSpec asked = WatchRules.search(query).limitedTo(maxPatternLength);
        return index.call(() -> {
            List<StoredWatch> made = new ArrayList<>();
            List<StoredWatch> chosen = new ArrayList<>();
            List<StoredWatch> before = stored.update(all -> {
                StoredWatch old = find(all, name);
                if (old != null && WatchRules.isSameQuery(old.watch().query(), query)) {
                    chosen.add(old.withTargets(notified));
                    return old.watch().targets().equals(notified) ? all : with(all, chosen.getLast());
                }
                if (old == null && all.size() >= MAX_WATCHES) {
                    throw tooMany("an index keeps at most " + Text.grouped(MAX_WATCHES) + " watches");
                }
                if (made.isEmpty()) {
                    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
                    made.add(start(new Watch(name, query, notified, now), asked, all, cancellation));
                }
                chosen.add(made.getFirst());
                return with(all, made.getFirst());
            });
            for (StoredWatch other : Stream.concat(made.stream(), Stream.ofNullable(find(before, name)))
                    .toList()) {
                if (other.id() != chosen.getLast().id()) {
                    store.delete(other.startKey());
                }
            }
            return chosen.getLast().watch();
        });
    }

    /** Looks up a new watch's example, and stores where its series end now. */
    private StoredWatch start(Watch watch, SearchSpec asked, List<StoredWatch> others, Cancellation cancellation)
            throws IOException {
        try (IndexView view = index.view(true, cancellation)) {
            SearchSpec spec = index.resolve(view, asked, cancellation);
            StoredWatch made =
                    new StoredWatch(ThreadLocalRandom.current().nextLong(), watch, StoredWatch.SEARCH.encode(spec));
            if (with(others, made).stream()
                            .mapToLong(each -> each.search().length)
                            .sum()
                    > MAX_SEARCH_BYTES) {
                throw tooMany("the patterns of all watches may take at most " + (MAX_SEARCH_BYTES >> 20) + " MB");
            }
            Map<String, SeriesInfo> series = new HashMap<>();
            new SeriesLister(List.of(spec)).list(view, Set.of(), info -> series.put(info.name(), info), (_, _) -> {});
            Map<String, Mark> ends = new HashMap<>();
            series.values().stream()
                    .filter(spec.where()::chooses)
                    .forEach(info -> ends.put(info.name(), Mark.atEnd(spec, info, series::get)));
            index.create();
            store.put(made.startKey(), Mark.BY_SERIES.seal(ends), null);
            return StoredWatch.FORM.decode(StoredWatch.FORM.encode(made)); // As other processes will see it.
        }
    }

    private static ShapeseekException tooMany(String rule) {
        return new ShapeseekException(ShapeseekException.Code.TOO_LARGE, null, rule + "; remove one first");
    }

    private static @Nullable StoredWatch find(List<StoredWatch> all, String name) {
        return all.stream().filter(each -> each.name().equals(name)).findFirst().orElse(null);
    }

    private static List<StoredWatch> without(List<StoredWatch> all, String name) {
        return all.stream().filter(each -> !each.name().equals(name)).toList();
    }

    private static List<StoredWatch> with(List<StoredWatch> all, StoredWatch added) {
        return Stream.concat(without(all, added.name()).stream(), Stream.of(added))
                .sorted(Comparator.comparing(StoredWatch::name, Names.ORDER))
                .toList();
    }

    public Optional<Watch> get(String name) {
        return Optional.ofNullable(find(index.call(stored::get), name)).map(StoredWatch::watch);
    }

    /** The error for a name that no watch has. */
    public static ShapeseekException notFound(String name) {
        return new ShapeseekException(
                ShapeseekException.Code.NOT_FOUND, "name", "there is no watch " + Text.quote(name));
    }

    /** All watches, by name. */
    public List<Watch> list() {
        return index.call(stored::get).stream().map(StoredWatch::watch).toList();
    }

    /** Removes a watch, and returns false if there is none of that name. Its alerts stay. */
    public boolean remove(String name) {
        return index.call(() -> {
            StoredWatch removed = find(stored.update(all -> find(all, name) == null ? all : without(all, name)), name);
            if (removed != null) {
                store.delete(removed.startKey());
            }
            return removed != null;
        });
    }

    /** Up to {@code limit} of the kept alerts with greater ids than this, of one watch or of all, oldest first. */
    public List<Alert> alerts(long afterId, @Nullable String watch, int limit) {
        return index.call(() -> {
            List<Alert> found = new ArrayList<>();
            log.forEach(afterId, alert -> {
                if (found.size() < limit && (watch == null || watch.equals(alert.watch()))) {
                    found.add(alert.toAlert());
                }
                return found.size() < limit;
            });
            return List.copyOf(found);
        });
    }

    /** The id of the latest alert, or 0 if there has been none. */
    public long lastAlertId() {
        return index.call(log::head).lastId();
    }

    /** How many alerts each watch has had since it was made, by name. */
    public Map<String, Long> alertCounts() {
        Map<Long, Long> byId = index.call(log::head).counts();
        Map<String, Long> counts = new LinkedHashMap<>();
        index.call(stored::get).forEach(each -> counts.put(each.name(), byId.getOrDefault(each.id(), 0L)));
        return counts;
    }

    /**
     * Waits until any process has stored an alert with a greater id than this, and returns whether one has. The cancellation is
     * checked a few times a second. An interrupt ends the wait too.
     */
    public boolean awaitAlert(long afterId, Duration timeout, Cancellation cancellation) {
        long started = System.nanoTime();
        while (lastAlertId() <= afterId) {
            cancellation.check();
            long left = TimeUnit.NANOSECONDS.convert(timeout) - (System.nanoTime() - started);
            if (left <= 0) {
                return false;
            }
            try {
                synchronized (arrivals) {
                    TimeUnit.NANOSECONDS.timedWait(
                            arrivals, Math.min(left, store.pollInterval().toNanos()));
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return false;
            }
        }
        return true;
    }

    /** Wakes those who wait in this process, so that they need not wait for their next look. */
    void announceAlerts() {
        synchronized (arrivals) {
            arrivals.notifyAll();
        }
    }

    /** The id up to which a target has had its alerts, which is 0 at first. */
    public long delivered(String target) {
        return index.call(cursors::get).getOrDefault(target, 0L);
    }

    /** Stores that id. It never goes back, so a server that has lost the lead does no harm. */
    public void setDelivered(String target, long id) {
        index.call(() -> cursors.update(before -> {
            Map<String, Long> after = new HashMap<>(before);
            after.put(target, id);
            return before.getOrDefault(target, 0L) >= id ? before : after;
        }));
    }

    /** A failure in words for the user. */
    String explain(Exception failure) {
        try {
            return index.call(() -> {
                if (failure instanceof IOException storage) {
                    throw storage;
                }
                return failure instanceof ShapeseekException known ? known.getMessage() : failure.toString();
            });
        } catch (ShapeseekException | IllegalStateException e) {
            return String.valueOf(e.getMessage());
        }
    }
}
