package org.shapeseek.watch.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.UUID;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A lease that its holder keeps by writing a document again and again. Another takes it when it has seen no new version for a
 * whole term. Each measures that on its own clock, so the machines' times need not agree.
 */
public final class ExpiringLease implements DocumentStore.Lease {
    public static final Duration TERM = Duration.ofSeconds(10);

    private static final String KEY = "leader";

    private final DocumentStore store;
    private final LongSupplier nanoTime;

    /** The latest version that it knows of, and since when. For its own, that is when it began to write it. */
    private record Seen(String version, long since, boolean own) {}

    private volatile @Nullable Seen seen;

    public ExpiringLease(DocumentStore store, LongSupplier nanoTime) {
        this.store = store;
        this.nanoTime = nanoTime;
    }

    @Override
    public void renew() throws IOException {
        Seen last = seen;
        if (last != null && last.own) {
            if (age(last) > TERM.toNanos() / 5) {
                take(last.version);
            }
            return;
        }
        DocumentStore.Document found = store.get(KEY);
        if (found == null || found.bytes().length == 0) {
            take(found == null ? null : found.version());
        } else if (last == null || !last.version.equals(found.version())) {
            seen = new Seen(found.version(), nanoTime.getAsLong(), false);
        } else if (age(last) > TERM.toNanos()) {
            take(last.version);
        }
    }

    private void take(@Nullable String expected) throws IOException {
        long began = nanoTime.getAsLong();
        String version = store.put(KEY, UUID.randomUUID().toString().getBytes(UTF_8), expected);
        seen = version == null ? null : new Seen(version, began, true);
    }

    private long age(Seen last) {
        return nanoTime.getAsLong() - last.since;
    }

    @Override
    public boolean isHeld() {
        Seen last = seen;
        return last != null && last.own && age(last) < TERM.toNanos();
    }

    /** An empty document tells the others that they need not wait. */
    @Override
    public void close() throws IOException {
        Seen last = seen;
        seen = null;
        if (last != null && last.own) {
            store.put(KEY, new byte[0], last.version);
        }
    }
}
