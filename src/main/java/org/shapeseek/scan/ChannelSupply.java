package org.shapeseek.scan;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeseek.channel.MissingChannels;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.series.SeriesSource;

/** Where a scan's channels come from: the stream itself, and how far that has come, or series that are there whole. */
final class ChannelSupply {
    private static final int MAX_NAMES = 10_000;

    /** The first names of the scan, to suggest from. */
    private final Set<String> names = new LinkedHashSet<>();

    private @Nullable Map<String, SeriesSource> whole;
    private long passed = Long.MIN_VALUE;
    private long latestRow = Long.MIN_VALUE;
    private boolean ended;

    void useWhole(Map<String, SeriesSource> series) {
        whole = series;
    }

    boolean isLive() {
        return whole == null;
    }

    @Nullable
    SeriesSource whole(String name) {
        return whole == null ? null : whole.get(name);
    }

    /** Whether a series that is not there may still come. */
    boolean mayCome() {
        return isLive() && !ended;
    }

    /** The time up to which the stream's rows count as complete. */
    long passed() {
        return passed;
    }

    /** More rows may follow with the time of this one. */
    void row(long time) {
        latestRow = time;
        passed = time == Long.MIN_VALUE ? time : time - 1;
    }

    void pause() {
        passed = latestRow;
    }

    void end() {
        ended = true;
    }

    void name(String series) {
        if (names.size() < MAX_NAMES) {
            names.add(series);
        }
    }

    /** The end of a message that suggests the names where an entry leads from a series, or else any names. */
    String suggestion(ChannelEntry entry, String series) {
        String folder = entry.path().folderFrom(series);
        List<String> near = names.stream()
                .filter(name -> name.startsWith(folder))
                .map(name -> name.substring(folder.length()))
                .toList();
        return MissingChannels.suggestion(
                entry, near.isEmpty() ? names.stream().map(name -> "/" + name).toList() : near);
    }
}
