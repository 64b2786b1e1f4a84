package org.shapeseek.watch.store;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/** A value in one document, which any process may change. It is read again only when it has changed. Values must be immutable. */
public final class SharedValue<T> {
    private record Known<T>(T value, @Nullable String version) {}

    private final DocumentStore store;
    private final String key;
    private final StoredForm<T> form;
    private final Known<T> absent;
    private volatile Known<T> known;

    /** It has the initial value until it is first written. */
    public SharedValue(DocumentStore store, String key, StoredForm<T> form, T initial) {
        this.store = store;
        this.key = key;
        this.form = form;
        this.absent = new Known<>(initial, null);
        this.known = absent;
    }

    public T get() throws IOException {
        return latest().value;
    }

    public boolean exists() throws IOException {
        return store.version(key) != null;
    }

    private Known<T> latest() throws IOException {
        Known<T> latest = known;
        if (!Objects.equals(store.version(key), latest.version)) {
            DocumentStore.Document found = store.get(key);
            latest = found == null
                    ? absent
                    : new Known<>(form.unseal(found.bytes(), store.location(key)), found.version());
            known = latest;
        }
        return latest;
    }

    /**
     * Changes the value, and returns what it was before. If another process gets in between, the change is made again to what
     * that wrote. A change that returns its argument writes nothing.
     */
    @SuppressWarnings("ReferenceEquality") // Comparing large values would cost more than it saves.
    public synchronized T update(IOFunction<T, T> change) throws IOException {
        while (true) {
            Known<T> before = latest();
            T after = change.apply(before.value);
            if (after == before.value) {
                return after;
            }
            String version = store.put(key, form.seal(after), before.version);
            if (version != null) {
                known = new Known<>(after, version);
                return before.value;
            }
        }
    }
}
