package org.shapeseek.watch;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.shapeseek.watch.store.DocumentStore;
import org.shapeseek.watch.store.StoredForm;

/** Verifies the documents of an index's watches, and copies those that are sound. */
public final class WatchRescue {
    private final DocumentStore from;
    private final @Nullable DocumentStore to;
    private final Map<String, String> faults = new TreeMap<>();

    private WatchRescue(DocumentStore from, @Nullable DocumentStore to) {
        this.from = from;
        this.to = to;
    }

    /** What is wrong with each damaged document, by its key. */
    public static Map<String, String> check(DocumentStore store) throws IOException {
        return new WatchRescue(store, null).run();
    }

    /** The same, and it copies the others to an empty store. */
    public static Map<String, String> copy(DocumentStore from, DocumentStore to) throws IOException {
        return new WatchRescue(from, to).run();
    }

    private Map<String, String> run() throws IOException {
        for (StoredWatch watch :
                requireNonNullElse(copy(Watches.LIST_KEY, StoredWatch.FORM.list()), List.<StoredWatch>of())) {
            copy(watch.startKey(), Mark.BY_SERIES);
        }
        // These name alerts, so they are read before the alerts are, in case a server is running.
        Checkpoint progress = copy(Checkpoint.KEY, Checkpoint.FORM);
        Map<String, Long> cursors = requireNonNullElse(copy(Watches.DELIVERED_KEY, Watches.CURSORS), Map.of());
        AlertLog.Head head = read(AlertLog.HEAD_KEY, AlertLog.Head.FORM);
        if (head != null) {
            write(AlertLog.HEAD_KEY, AlertLog.Head.FORM, withSoundPages(head));
        } else if (faults.containsKey(AlertLog.HEAD_KEY) || (progress != null && progress.alertId() > 0)) {
            faults.putIfAbsent(AlertLog.HEAD_KEY, "it is missing");
            // Ids must only grow, and a checkpoint is never as many alerts behind as are kept.
            long known = cursors.values().stream().reduce(progress == null ? 0 : progress.alertId(), Math::max);
            write(
                    AlertLog.HEAD_KEY,
                    AlertLog.Head.FORM,
                    new AlertLog.Head(known + Watches.KEPT_ALERTS, Map.of(), List.of(), List.of()));
        }
        return faults;
    }

    private AlertLog.Head withSoundPages(AlertLog.Head head) throws IOException {
        List<Long> sound = new ArrayList<>();
        for (int page = 0; page < head.pages().size(); page++) {
            String key = AlertLog.pageKey(head.pages().get(page));
            if (copy(key, AlertLog.PAGE) != null) {
                sound.add(head.pages().get(page));
            } else if (head.endOf(page)
                    > requireNonNullElse(read(AlertLog.HEAD_KEY, AlertLog.Head.FORM), head)
                                    .lastId()
                            - Watches.KEPT_ALERTS) {
                faults.putIfAbsent(key, "it is missing");
            }
        }
        return new AlertLog.Head(head.lastId(), head.counts(), sound, head.latest());
    }

    private <T> @Nullable T copy(String key, StoredForm<T> form) throws IOException {
        T value = read(key, form);
        if (value != null) {
            write(key, form, value);
        }
        return value;
    }

    private <T> @Nullable T read(String key, StoredForm<T> form) throws IOException {
        try {
            return form.read(from, key);
        } catch (StoredForm.DamagedException e) {
            faults.put(key, "its checksum is wrong");
            return null;
        }
    }

    private <T> void write(String key, StoredForm<T> form, T value) throws IOException {
        if (to != null) {
            to.put(key, form.seal(value), null);
        }
    }
}
