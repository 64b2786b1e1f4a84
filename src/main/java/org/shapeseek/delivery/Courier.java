package org.shapeseek.delivery;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;
import org.shapeseek.watch.Alert;
import org.shapeseek.watch.Watches;

/**
 * Brings one target its alerts, in order, on a thread of its own. It records how far it has come only after the target has
 * accepted a post, so a crash may repeat alerts but skips none.
 */
final class Courier implements AutoCloseable {
    private static final int MAX_ALERTS = 100;
    private static final int MAX_CHARACTERS = 1 << 20;
    private static final int TOO_LARGE = 413;

    /** How often an idle courier looks whether it should stop, or now leads. */
    private static final Duration IDLE = Duration.ofMillis(100);

    /** What the couriers of a server share. */
    record Shared(
            Watches watches,
            BooleanSupplier leads,
            Messages messages,
            Pace pace,
            DeliveryCounts counts,
            Consumer<String> log) {}

    private final Target target;
    private final Shared shared;
    private final Sender sender;
    private final Thread thread;

    /** The thread is never interrupted, since that would close any file that it is reading. */
    private final CountDownLatch stopped = new CountDownLatch(1);

    /** The last alert that is delivered or not for this target, or -1 until it has been read from the index. */
    private long done = -1;

    private int batchSize = MAX_ALERTS;
    private int failures;

    Courier(Target target, Shared shared) {
        this.target = target;
        this.shared = shared;
        sender = new Sender(target, shared.pace.timeout());
        thread = Thread.ofPlatform().name("deliver-" + target.name()).daemon().unstarted(this::run);
        thread.start();
    }

    private void run() {
        try {
            Duration pause = Duration.ZERO;
            while (!stopped.await(pause.toNanos(), TimeUnit.NANOSECONDS)) {
                try {
                    pause = step();
                } catch (Sender.NotAcceptedException e) {
                    pause = fail(e.getMessage());
                } catch (RuntimeException | OutOfMemoryError e) {
                    pause = fail("its alerts cannot be read or marked as sent: " + e);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Makes at most one post, and returns how long to pause after it. */
    private Duration step() throws InterruptedException, Sender.NotAcceptedException {
        Watches watches = shared.watches;
        if (!shared.leads.getAsBoolean()) {
            done = -1;
            return IDLE;
        }
        if (done < 0) {
            done = watches.delivered(target.name());
        }
        if (!watches.awaitAlert(done, IDLE, Cancellation.NONE)) {
            return Duration.ZERO;
        }
        List<Alert> page = watches.alerts(done, null, MAX_ALERTS);
        if (page.isEmpty()) {
            return IDLE;
        }
        skipDropped(page.getFirst());
        List<Alert> batch = new ArrayList<>();
        long reached = gather(page, batch);
        if (!batch.isEmpty()) {
            String body = shared.messages.body(target.kind(), batch);
            while (body.length() > MAX_CHARACTERS && batch.size() > 1) {
                batch = batch.subList(0, batch.size() / 2);
                reached = batch.getLast().id();
                body = shared.messages.body(target.kind(), batch);
            }
            post(batch, body);
        }
        advanceTo(reached);
        if (failures > 0) {
            tell("works again");
            failures = 0;
        }
        return shared.pace.gap();
    }

    /** Fills the batch from this page and those after it, and returns the id of the last alert that it looked at. */
    private long gather(List<Alert> first, List<Alert> batch) {
        long reached = done;
        // Alerts may be dropped between two pages. The next step then counts them.
        for (List<Alert> page = first;
                !page.isEmpty() && page.getFirst().id() == reached + 1 && stopped.getCount() > 0;
                page = shared.watches.alerts(reached, null, MAX_ALERTS)) {
            for (Alert alert : page) {
                reached = alert.id();
                if (alert.targets().contains(target.name())) {
                    batch.add(alert);
                }
                if (batch.size() == batchSize) {
                    return reached;
                }
            }
        }
        return reached;
    }

    private void post(List<Alert> batch, String body) throws InterruptedException, Sender.NotAcceptedException {
        try {
            sender.post(body);
            if (batch.size() < batchSize) {
                batchSize = MAX_ALERTS; // The flood is over.
            }
        } catch (Sender.NotAcceptedException e) {
            batch.stream().map(Alert::watch).distinct().forEach(shared.counts::addFailure);
            if (e.status == TOO_LARGE) {
                batchSize = Math.max(1, batch.size() / 2);
            }
            throw e;
        }
    }

    /** Goes past the alerts that the index has dropped. A new target has missed none that are older than its watches. */
    private void skipDropped(Alert oldestKept) {
        long lastDropped = oldestKept.id() - 1;
        if (lastDropped <= done) {
            return;
        }
        if (done > 0
                || shared.watches.list().stream()
                        .anyMatch(watch -> watch.targets().contains(target.name())
                                && !watch.createdAt().isAfter(oldestKept.seenAt()))) {
            tell("may have missed " + Text.count(lastDropped - done, "alert") + ", " + (done + 1) + " to " + lastDropped
                    + ", which the index no longer keeps");
            shared.counts.addLost(target.name(), lastDropped - done);
        }
        advanceTo(lastDropped);
    }

    private void advanceTo(long id) {
        done = id; // First, so that a full disk does not make this server send them again.
        shared.watches.setDelivered(target.name(), id);
    }

    private Duration fail(@Nullable String cause) {
        Duration pause = shared.pace.pauseAfter(++failures);
        if (stopped.getCount() > 0) {
            tell("failed: " + cause + "; trying again in " + Decimals.format(pause.toMillis() / 1e3) + " s");
        }
        return pause;
    }

    private void tell(String news) {
        shared.log.accept(Instant.now().truncatedTo(ChronoUnit.MILLIS) + " the " + target + " " + Text.oneLine(news));
    }

    /** Asks it to stop, and abandons any post that is under way. */
    void stop() {
        stopped.countDown();
        sender.close();
    }

    @Override
    public void close() {
        stop();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
