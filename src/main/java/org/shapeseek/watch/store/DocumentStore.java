package org.shapeseek.watch.store;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Small named documents that several processes share. Each write is atomic and durable. Nothing is created before the first. */
public interface DocumentStore {
    /** A document's bytes, and a version that every write changes. */
    @SuppressWarnings("ArrayRecordComponent") // Documents are compared by version.
    record Document(byte[] bytes, String version) {}

    /** The right to evaluate watches, which one process has at a time. */
    interface Lease extends Closeable {
        /** Takes the lease if it is free, or keeps it. It must be called about once a second. */
        void renew() throws IOException;

        boolean isHeld();
    }

    /** The place of a document, for messages. */
    String location(String key);

    @Nullable
    Document get(String key) throws IOException;

    /** A document's version, which is cheaper to read than its bytes, or null if there is no such document. */
    @Nullable
    String version(String key) throws IOException;

    /** Writes a document if it still has this version, or with null if there is none. Returns its new version, or else null. */
    @Nullable
    String put(String key, byte[] bytes, @Nullable String expected) throws IOException;

    void delete(String key) throws IOException;

    Lease newLease();

    /** How often to look for changes, given what a look costs. */
    Duration pollInterval();
}
