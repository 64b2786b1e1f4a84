package org.shapeseek.watch;

import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.shapeseek.text.Text;
import org.shapeseek.watch.store.DocumentStore;

/**
 * Evaluates an index's watches in the background, until it is closed. Of all the evaluators of an index one is the leader, and
 * the others stand by. None leads, or writes anything, before the index has had a watch. Close it before the index.
 */
public final class WatchEvaluator implements Closeable {
    private static final System.Logger LOG = System.getLogger(WatchEvaluator.class.getName());
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(2);
    private static final Duration CLOSING = Duration.ofSeconds(10);

    /**
     * How a watch is doing.
     *
     * @param alerts how many it has had since it was made
     * @param lagSeconds for how long the leader has had points that the watch has not searched; 0 on a server that stands by
     * @param error what keeps it from some or all of its series
     */
    public record Status(
            String watch,
            long alerts,
            double lagSeconds,
            @Nullable String error) {}

    private final Watches watches;
    private final DocumentStore.Lease lease;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final CountDownLatch finished = new CountDownLatch(1);
    private final Thread worker = Thread.ofPlatform().name("watches").daemon().unstarted(this::evaluate);
    private final Thread leaseKeeper =
            Thread.ofPlatform().name("watches-lease").daemon().unstarted(this::keepLease);

    /** When each watch with work left last had none, by name. */
    private final Map<String, Long> behindSince = new ConcurrentHashMap<>();

    /** When the round that is under way began, or the first of those that have failed. */
    private volatile @Nullable Long busySince;

    private volatile Map<String, String> errors = Map.of();
    private volatile @Nullable String failure;
    private volatile @Nullable String leaseFailure;

    private WatchEvaluator(Watches watches) {
        this.watches = watches;
        this.lease = watches.store.newLease();
    }

    public static WatchEvaluator start(Watches watches) {
        WatchEvaluator evaluator = new WatchEvaluator(watches);
        evaluator.leaseKeeper.start();
        evaluator.worker.start();
        return evaluator;
    }

    /** Whether this one evaluates the watches, and so should deliver their alerts. */
    public boolean isLeader() {
        return lease.isHeld();
    }

    /** The status of every watch, by name. */
    public List<Status> status() {
        List<Status> all = new ArrayList<>();
        String general = leaseFailure != null ? leaseFailure : failure;
        watches.alertCounts().forEach((name, alerts) -> {
            Long since = behindSince.getOrDefault(name, busySince);
            all.add(new Status(
                    name,
                    alerts,
                    since == null ? 0 : (System.nanoTime() - since) / 1e9,
                    general != null ? general : errors.get(name)));
        });
        return all;
    }

    private void keepLease() {
        try (lease) {
            do {
                try {
                    if (lease.isHeld() || watches.stored.exists()) {
                        lease.renew();
                    }
                    leaseFailure = null;
                } catch (IOException | RuntimeException e) {
                    leaseFailure = report(e, leaseFailure);
                }
            } while (!awaits(finished, watches.store.pollInterval().multipliedBy(2)));
        } catch (IOException e) {
            LOG.log(System.Logger.Level.DEBUG, "the lease is left to expire", e);
        }
    }

    private void evaluate() {
        Evaluation evaluation = null;
        for (Duration pause = Duration.ZERO; !awaits(closed, pause); ) {
            pause = watches.store.pollInterval();
            if (!lease.isHeld()) {
                evaluation = null;
                failure = null;
                publish(Map.of(), Set.of(), 0);
                continue;
            }
            long began = requireNonNullElse(busySince, System.nanoTime());
            busySince = began;
            try {
                evaluation = evaluation == null
                        ? new Evaluation(watches, WatchMemory.usual(), this::requireOpen)
                        : evaluation;
                pause = evaluation.round() ? Duration.ZERO : pause;
                failure = null;
                publish(evaluation.errors(), evaluation.behind(), began);
            } catch (OvertakenException | CancellationException e) {
                evaluation = null;
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                evaluation = null;
                failure = report(e instanceof Exception known ? known : new IllegalStateException(e), failure);
                pause = AFTER_FAILURE;
            }
        }
        try {
            if (evaluation != null && lease.isHeld()) {
                evaluation.checkpoint();
            }
        } catch (IOException | RuntimeException e) {
            LOG.log(System.Logger.Level.DEBUG, "the next start will search some points again", e);
        } finally {
            finished.countDown();
        }
    }

    private void publish(Map<String, String> found, Set<String> behind, long began) {
        found.forEach((name, error) -> {
            if (!errors.containsKey(name)) {
                LOG.log(System.Logger.Level.WARNING, () -> "watch " + Text.quote(name) + ": " + error);
            }
        });
        errors = found;
        behindSince.keySet().retainAll(behind);
        behind.forEach(name -> behindSince.putIfAbsent(name, began));
        busySince = null;
    }

    /** Puts a failure into words, and logs it unless it is the same as the last. */
    private String report(Exception cause, @Nullable String last) {
        String message = watches.explain(cause);
        if (!message.equals(last) && closed.getCount() > 0) {
            LOG.log(System.Logger.Level.WARNING, () -> "watches are not evaluated: " + message);
        }
        return message;
    }

    private void requireOpen() {
        if (closed.getCount() == 0) {
            throw new CancellationException();
        }
    }

    private static boolean awaits(CountDownLatch event, Duration pause) {
        try {
            return event.await(pause.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }

    /** Stops, and lets another take the lead. An interrupt would close the index's files, so its threads get none. */
    @Override
    public void close() {
        closed.countDown();
        try {
            worker.join(CLOSING);
            finished.countDown();
            leaseKeeper.join(CLOSING);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
