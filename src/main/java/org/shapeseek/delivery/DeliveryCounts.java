package org.shapeseek.delivery;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What has gone wrong in delivery since the server started. */
public final class DeliveryCounts {
    private final Map<String, Long> failures = new ConcurrentHashMap<>();
    private final Map<String, Long> lost = new ConcurrentHashMap<>();

    void addFailure(String watch) {
        failures.merge(watch, 1L, Long::sum);
    }

    void addLost(String target, long alerts) {
        lost.merge(target, alerts, Long::sum);
    }

    /** How many failed posts had an alert of this watch. */
    public long failures(String watch) {
        return failures.getOrDefault(watch, 0L);
    }

    /** How many alerts the index dropped before this target's turn came. */
    public long lost(String target) {
        return lost.getOrDefault(target, 0L);
    }
}
