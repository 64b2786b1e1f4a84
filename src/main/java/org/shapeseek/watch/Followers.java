package org.shapeseek.watch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.series.SeriesInfo;

/** Keeps a follower for each watch and each series that it chooses, as series come, grow, are replaced and go. */
final class Followers {
    final Map<String, FollowedSeries> series = new LinkedHashMap<>();

    /** Whether a mark has been set or dropped in a way that a restart could not work out again. */
    boolean needsCheckpoint;

    private final CurrentSeries stored;
    private final WatchMemory memory;
    private final Progress progress;

    /** How many series the last complete look found. */
    private int described;

    Followers(CurrentSeries stored, WatchMemory memory, Progress progress) {
        this.stored = stored;
        this.memory = memory;
        this.progress = progress;
    }

    /** Brings all series up to date, and returns those whose followers may have work. */
    Set<FollowedSeries> update(SeriesChanges.Found found, Collection<RunningWatch> watches) throws IOException {
        Set<FollowedSeries> changed = new LinkedHashSet<>();
        if (found.complete()) {
            for (FollowedSeries known : series.values()) {
                known.suspect = true;
                if (!found.series().containsKey(known.name) && !found.damaged().containsKey(known.name)) {
                    forget(known);
                }
            }
            boolean chooseAgain = found.series().size() != described
                    || found.series().values().stream().anyMatch(this::mayBeChosenAnew);
            described = found.series().size();
            watches.stream()
                    .filter(watch -> chooseAgain || !watch.assigned)
                    .forEach(watch -> assign(watch, found, changed));
        }
        found.damaged().forEach((name, damage) -> setAside(named(name), damage));
        for (SeriesInfo info : found.series().values()) {
            FollowedSeries known = named(info.name());
            if (!info.equals(known.info)) {
                try {
                    follow(known, info, found.series());
                    changed.add(known);
                } catch (IOException | RuntimeException e) {
                    if (stored.endsRound(e)) {
                        throw e;
                    }
                    setAside(known, e);
                }
            }
        }
        if (found.complete()) {
            series.values().removeIf(known -> known.info == null && known.damage == null && known.listeners.isEmpty());
        }
        return changed;
    }

    private FollowedSeries named(String name) {
        return series.computeIfAbsent(name, _ -> {
            FollowedSeries added = new FollowedSeries(name, stored, memory);
            added.origin = requireNonNullElse(progress.origins.remove(name), FollowedSeries.UNKNOWN_ORIGIN);
            return added;
        });
    }

    private boolean mayBeChosenAnew(SeriesInfo now) {
        FollowedSeries known = series.get(now.name());
        return known == null
                || known.info == null
                || !known.info.labels().equals(now.labels())
                || known.info.to().kind() != now.to().kind();
    }

    /** Gives a watch a follower for each series that it chooses, and no others. */
    private void assign(RunningWatch watch, SeriesChanges.Found found, Set<FollowedSeries> changed) {
        Map<String, Mark> unclaimed = requireNonNull(progress.unclaimed.get(watch.id));
        SeriesSelection where = watch.spec.where();
        boolean anyNamed = false;
        boolean anyChosen = false;
        for (SeriesInfo info : found.series().values()) {
            boolean isNamed = where.names(info.name(), info.labels());
            boolean chosen = isNamed && where.suits(info.to().kind());
            anyNamed |= isNamed;
            anyChosen |= chosen;
            if (watch.assigned && !mayBeChosenAnew(info)) {
                continue;
            }
            FollowedSeries known = named(info.name());
            if (!chosen) {
                drop(known, follower -> follower.watch.equals(watch));
            } else if (known.followers.stream().noneMatch(follower -> follower.watch.equals(watch))) {
                Mark mark = unclaimed.remove(info.name());
                // A series that is already followed was replaced, if at all, before the watch could be told from what.
                if (mark == null || !mark.isOnClockOf(info) || (mark.isBeyond(info) && info.equals(known.info))) {
                    mark = Mark.atEnd(watch.spec, info, found.series()::get);
                    needsCheckpoint = true;
                }
                List<FollowedSeries> channels = List.copyOf(watch.spec.channels().entries().stream()
                        .map(entry -> named(entry.path().from(info.name())))
                        .toList());
                Follower follower = new Follower(watch, known, channels, mark);
                known.followers.add(follower);
                channels.forEach(channel -> channel.listeners.add(follower));
                changed.add(known);
            }
        }
        watch.wrongClock = anyNamed && !anyChosen;
        watch.assigned = true;
        needsCheckpoint |= unclaimed.keySet().retainAll(found.damaged().keySet());
        progress.unclaimed.put(watch.id, new HashMap<>(unclaimed)); // A map never shrinks by itself.
    }

    private void follow(FollowedSeries known, SeriesInfo now, Map<String, SeriesInfo> others) throws IOException {
        known.damage = null;
        if (known.grow(now)) {
            known.info = now;
            return;
        }
        stopAll(known);
        known.info = now;
        known.suspect = false;
        // A shorter copy keeps its marks, so nothing comes twice when it grows again. Another series is watched from
        // its end.
        long origin =
                known.followers.stream().anyMatch(follower -> follower.mark().isBeyond(now))
                        ? known.readOrigin()
                        : FollowedSeries.UNKNOWN_ORIGIN;
        for (Follower follower : known.followers) {
            if (!follower.mark().isOnClockOf(now) || (follower.mark().isBeyond(now) && origin != known.origin)) {
                follower.setMark(Mark.atEnd(follower.watch.spec, now, others::get));
                needsCheckpoint = true;
            }
        }
        known.origin = origin;
    }

    /** Stops what reads a damaged series. Its marks stay, for when it has been repaired. */
    private void setAside(FollowedSeries known, Exception damage) {
        stopAll(known);
        known.info = null;
        known.damage = damage;
    }

    /** A series that comes back after it was deleted is a new one. */
    private void forget(FollowedSeries known) {
        stopAll(known);
        drop(known, _ -> true);
        known.info = null;
        known.damage = null;
    }

    private void stopAll(FollowedSeries known) {
        Consumer<Follower> stop = follower -> follower.stop(memory);
        known.followers.forEach(stop);
        known.listeners.forEach(stop);
    }

    void remove(RunningWatch watch) {
        series.values().forEach(known -> drop(known, follower -> follower.watch.equals(watch)));
    }

    private void drop(FollowedSeries known, Predicate<Follower> unwanted) {
        for (Follower follower : known.followers.stream().filter(unwanted).toList()) {
            follower.stop(memory);
            follower.dropped = true;
            follower.watch.failures.remove(known.name);
            follower.channels.forEach(channel -> channel.listeners.remove(follower));
            known.followers.remove(follower);
            needsCheckpoint = true;
        }
    }
}
