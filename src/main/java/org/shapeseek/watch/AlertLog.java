package org.shapeseek.watch;

import static org.shapeseek.watch.store.StoredForm.LONG;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.shapeseek.watch.store.DocumentStore;
import org.shapeseek.watch.store.SharedValue;
import org.shapeseek.watch.store.StoredForm;

/**
 * The latest alerts. New ones are added to one document, the head, so a single conditional write gives them their ids, and
 * keeps out a writer that has missed another's. Older ones move from there to pages, which never change.
 */
final class AlertLog {
    static final String HEAD_KEY = "alerts";
    static final StoredForm<List<StoredAlert>> PAGE = StoredAlert.FORM.list();

    private static final int PAGE_BYTES = 32 << 10;
    private static final int WRITE_BYTES = 1 << 20;

    /**
     * What the head holds.
     *
     * @param counts how many alerts each watch has had, by its id
     * @param pages the id of each page's first alert, in order
     */
    record Head(long lastId, Map<Long, Long> counts, List<Long> pages, List<StoredAlert> latest) {
        static final Head EMPTY = new Head(0, Map.of(), List.of(), List.of());

        static final StoredForm<Head> FORM = new StoredForm<>(
                (head, out) -> {
                    out.writeLong(head.lastId);
                    LONG.mapTo(LONG).write(head.counts, out);
                    LONG.list().write(head.pages, out);
                    PAGE.write(head.latest, out);
                },
                in -> new Head(
                        in.readLong(), LONG.mapTo(LONG).read(in), LONG.list().read(in), PAGE.read(in)));

        /** An id that no alert of this page is above. */
        long endOf(int page) {
            return page + 1 < pages.size() ? pages.get(page + 1) - 1 : lastId - latest.size();
        }
    }

    /** Takes alerts in order, until it returns false. */
    @FunctionalInterface
    interface Visitor {
        boolean visit(StoredAlert alert) throws IOException;
    }

    private final DocumentStore store;
    private final SharedValue<Head> head;
    final int kept;

    AlertLog(DocumentStore store, int kept) {
        this.store = store;
        this.kept = kept;
        this.head = new SharedValue<>(store, HEAD_KEY, Head.FORM, Head.EMPTY);
    }

    static String pageKey(long firstId) {
        return "alerts-" + firstId;
    }

    Head head() throws IOException {
        return head.get();
    }

    void forEach(long afterId, Visitor visitor) throws IOException {
        Head now = head();
        long after = Math.max(afterId, now.lastId - kept);
        for (int page = 0; page <= now.pages.size(); page++) {
            List<StoredAlert> alerts =
                    page == now.pages.size() ? now.latest : now.endOf(page) > after ? read(now, page) : List.of();
            for (StoredAlert alert : alerts) {
                if (alert.id() > after && !visitor.visit(alert)) {
                    return;
                }
            }
        }
    }

    private List<StoredAlert> read(Head seen, int page) throws IOException {
        String key = pageKey(seen.pages.get(page));
        List<StoredAlert> alerts = PAGE.read(store, key);
        if (alerts == null && seen.endOf(page) > head().lastId - kept) {
            throw new StoredForm.DamagedException(store.location(key));
        }
        return alerts == null ? List.of() : alerts;
    }

    /** Adds alerts with consecutive ids, and forgets the counts of all but these watches. The first id must be the next one. */
    void append(List<StoredAlert> alerts, Set<Long> watches) throws IOException {
        for (List<StoredAlert> left = alerts; !left.isEmpty(); ) {
            List<StoredAlert> batch = left.subList(0, Math.min(left.size(), countToFill(left, WRITE_BYTES)));
            head.update(before -> with(tidy(before), batch, watches));
            left = left.subList(batch.size(), left.size());
        }
    }

    private static Head with(Head before, List<StoredAlert> batch, Set<Long> watches) throws OvertakenException {
        if (before.lastId + 1 != batch.getFirst().id()) {
            throw new OvertakenException();
        }
        Map<Long, Long> counts = new HashMap<>(before.counts);
        counts.keySet().retainAll(watches);
        batch.forEach(alert -> counts.merge(alert.watchId(), 1L, Long::sum));
        return new Head(
                batch.getLast().id(),
                counts,
                before.pages,
                Stream.concat(before.latest.stream(), batch.stream()).toList());
    }

    /**
     * Moves full pages out of a stored head, and drops pages that are too old. Where a page ends follows from stored alerts alone, so
     * it does no harm if this is cut short, or done twice.
     */
    private Head tidy(Head before) throws IOException {
        List<Long> pages = new ArrayList<>(before.pages);
        for (int page = 0; page < before.pages.size() && before.endOf(page) <= before.lastId - kept; page++) {
            store.delete(pageKey(pages.removeFirst()));
        }
        List<StoredAlert> left = before.latest;
        for (int count;
                (count = countToFill(left, PAGE_BYTES)) <= left.size();
                left = left.subList(count, left.size())) {
            String key = pageKey(left.getFirst().id());
            store.put(key, PAGE.seal(left.subList(0, count)), store.version(key));
            pages.add(left.getFirst().id());
        }
        return new Head(before.lastId, before.counts, pages, left);
    }

    /** How many of the first alerts take about so many bytes, or more than there are if all take fewer. */
    private static int countToFill(List<StoredAlert> alerts, int bytes) {
        long sum = 0;
        for (int i = 0; i < alerts.size(); i++) {
            sum += alerts.get(i).hitBytes().length;
            if (sum >= bytes) {
                return i + 1;
            }
        }
        return Integer.MAX_VALUE;
    }
}
