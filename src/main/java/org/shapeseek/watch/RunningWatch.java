package org.shapeseek.watch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.scan.SightingScan;
import org.shapeseek.text.Text;

/** A watch that is being evaluated: its search, which serves one follower at a time, and what that has just found. */
final class RunningWatch {
    final long id;
    final SearchSpec spec;
    final SightingScan scan;
    final List<Hit> sighted = new ArrayList<>();

    /** The channels of the follower at work. */
    List<SeriesTail> channels = List.of();

    /** Why some series are not followed, by name. */
    final Map<String, String> failures = new HashMap<>();

    /** How many of its followers are in the backlog. */
    int queued;

    /** Whether it names some series, of which none has its kind of time. */
    boolean wrongClock;

    /** Whether it has had followers assigned to it. */
    boolean assigned;

    RunningWatch(StoredWatch stored) {
        this.id = stored.id();
        this.spec = stored.spec();
        this.scan = new SightingScan(spec, _ -> List.copyOf(channels), sighted::add);
    }

    void fail(String series, String message) {
        failures.put(series, message.intern()); // Many series may fail alike.
    }

    boolean needs(FollowedSeries series) {
        return spec.where().series().matches(series.name)
                || series.listeners.stream().anyMatch(follower -> follower.watch.equals(this));
    }

    Optional<String> error() {
        return wrongClock
                ? Optional.of(spec.where().wrongClock().getMessage())
                : failures.entrySet().stream()
                        .findFirst()
                        .map(first -> Text.quote(first.getKey())
                                + (failures.size() > 1
                                        ? " and " + Text.grouped(failures.size() - 1) + " more series are"
                                        : " is")
                                + " not watched: " + first.getValue());
    }
}
