package org.shapeseek.cluster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.PointReader;
import org.shapeseek.shard.Call;
import org.shapeseek.shard.Questions;

/**
 * Reads a batch of a search's series and their channels in few requests. All the summaries come at once, and short series
 * come in groups, of which it keeps one. The shards must be held. It belongs to one thread.
 */
final class BatchReader extends ClusterSeriesReader {
    private static final int GROUP_POINTS = 300_000;
    private static final int NAMES_PER_REQUEST = 10_000;

    private final Map<String, SeriesSummary> summaries = new HashMap<>();
    private final List<String> searched = new ArrayList<>();

    /** The short series in the order of their use. A channel is in the group of every series that needs it. */
    private final List<Set<String>> groups = new ArrayList<>();

    private final Map<String, Call.PointPage> loaded = new HashMap<>();
    private int loadedGroup = -1;

    /** The chosen series must be in order. */
    BatchReader(ShardCaller shards, Profile profile, SearchSpec query, List<SeriesSummary> chosen) throws IOException {
        super(shards, profile);
        chosen.forEach(summary -> summaries.put(summary.info().name(), summary));
        List<String> unknown = chosen.stream()
                .flatMap(summary -> channels(query, summary.info().name()).stream())
                .filter(name -> !summaries.containsKey(name))
                .distinct()
                .toList();
        for (int first = 0; first < unknown.size(); first += NAMES_PER_REQUEST) {
            shards.gather(Call.SUMMARIES, unknown.subList(first, Math.min(unknown.size(), first + NAMES_PER_REQUEST)))
                    .forEach(summary -> summaries.put(summary.info().name(), summary));
        }
        for (SeriesSummary summary : chosen) {
            String name = summary.info().name();
            List<String> channels = channels(query, name);
            if (!channels.contains(name) && summaries.keySet().containsAll(channels)) {
                searched.add(name);
            }
        }
        formGroups(query);
    }

    private static List<String> channels(SearchSpec query, String series) {
        return query.channels().entries().stream()
                .map(entry -> entry.path().from(series))
                .toList();
    }

    private void formGroups(SearchSpec query) {
        long longest = GROUP_POINTS / (1 + query.channels().entries().size());
        long room = -1;
        for (String series : searched) {
            List<String> own = Stream.concat(Stream.of(series), channels(query, series).stream())
                    .filter(name -> points(name) <= longest)
                    .toList();
            if (own.stream().mapToLong(this::points).sum() > room) {
                groups.add(new HashSet<>());
                room = GROUP_POINTS;
            }
            for (String name : own) {
                room -= groups.getLast().add(name) ? points(name) : 0;
            }
        }
    }

    private long points(String name) {
        return requireNonNull(summaries.get(name)).info().points();
    }

    /** The chosen series that have all their channels, in order. */
    List<String> searched() {
        return searched;
    }

    @Override
    public @Nullable SeriesSummary summary(String name) throws IOException {
        SeriesSummary known = summaries.get(name);
        return known == null ? super.summary(name) : known;
    }

    @Override
    public PointReader read(String name, long from, long to) {
        return new PointReader() {
            private @Nullable PointReader points;

            @Override
            public int read(long[] times, double[] values, int offset, int max) throws IOException {
                points = points == null ? open(name, from, to) : points;
                return points.read(times, values, offset, max);
            }
        };
    }

    private PointReader open(String name, long from, long to) throws IOException {
        for (int ahead = 1; ahead <= groups.size() && !loaded.containsKey(name); ahead++) {
            int group = (loadedGroup + ahead) % groups.size();
            if (groups.get(group).contains(name)) {
                load(group);
                break;
            }
        }
        Call.PointPage whole = loaded.get(name);
        return whole == null
                ? super.read(name, from, to)
                : PointReader.of(
                        Arrays.copyOfRange(whole.times(), (int) from, (int) to),
                        Arrays.copyOfRange(whole.values(), (int) from, (int) to),
                        (int) (to - from));
    }

    private void load(int group) throws IOException {
        List<String> names = List.copyOf(groups.get(group));
        loaded.clear();
        shards.gather(
                        Call.WHOLE_SERIES,
                        new Questions.SeriesGroup(
                                names, names.stream().mapToLong(this::points).sum()))
                .forEach(series -> loaded.put(series.name(), series.points()));
        loadedGroup = group;
    }
}
