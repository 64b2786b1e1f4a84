package org.shapeseek.scan;

import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.channel.ChannelSource;
import org.shapeseek.match.Matcher;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.search.execute.Omissions;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.view.View;

/**
 * Matches queries against series as their points come in, keeping no more of each than its longest pattern. A hit is
 * passed on as soon as no later point can change it. Those of a ranking search with no least similarity wait for
 * {@link #finish}.
 */
public final class StreamScanner {
    private final List<ScanQuery> queries = new ArrayList<>();

    private final List<QueryGroup> groups = new ArrayList<>();
    private final Set<Feed> openFeeds = new ObjectLinkedOpenHashSet<>();

    private final List<ScanChannels> channels = new ArrayList<>();
    private final ChannelSupply supply = new ChannelSupply();
    private final ScanMemory memory;
    private final long[] oneTime = new long[1];
    private final double[] oneValue = new double[1];
    private int unfinished;
    private boolean otherClock;
    private boolean sameClock;

    /** The sink takes each hit with the number of its query, from 0. */
    public StreamScanner(List<Query> asked, ObjIntConsumer<Hit> sink) {
        this(asked, sink, ScanMemory.usualLimit());
    }

    StreamScanner(List<Query> asked, ObjIntConsumer<Hit> sink, long maxBytes) {
        memory = new ScanMemory(maxBytes);
        List<SearchSpec> specs = asked.stream().map(SearchSpec::of).toList();
        specs.forEach(spec -> spec.requireFits(Matcher.MAX_LENGTH));
        int longest = specs.stream().mapToInt(SearchSpec::longest).max().orElse(1);
        Map<Sight, List<ScanQuery>> bySight = new LinkedHashMap<>();
        Map<Sight, ScanChannels> channelsBySight = new HashMap<>();
        for (SearchSpec spec : specs) {
            int number = unfinished++;
            Sight sight = new Sight(
                    spec.where().view(),
                    spec.channels().entries().stream()
                            .map(entry -> entry.fields().raw())
                            .toList());
            ChannelSource source = spec.channels().isEmpty()
                    ? ChannelSource.NONE
                    : channelsBySight.computeIfAbsent(sight, _ -> new ScanChannels(spec, supply));
            queries.add(new ScanQuery(spec, longest, source, hit -> {
                unfinished -= queries.get(number).isDone() ? 1 : 0;
                sink.accept(hit, number);
            }));
            bySight.computeIfAbsent(sight, _ -> new ArrayList<>()).add(queries.getLast());
        }
        bySight.forEach((sight, own) -> groups.add(new QueryGroup(sight.view, own, channelsBySight.get(sight))));
        groups.stream().map(group -> group.channels).filter(Objects::nonNull).forEach(channels::add);
    }

    /** What the queries of a group have in common. */
    private record Sight(View view, List<Map<String, Object>> entries) {}

    /** Whether any query has channels. */
    public boolean hasChannels() {
        return !channels.isEmpty();
    }

    /** Whether a series may be searched, or be a channel. Its name may be suggested for a channel that is missing. */
    public boolean mayNeed(String name, Map<String, String> labels) {
        supply.name(name);
        return queries.stream().anyMatch(query -> query.spec.where().names(name, labels)) || mayBeChannel(name);
    }

    /** Whether an entry of some query leads to this name from some series. */
    public boolean mayBeChannel(String name) {
        return channels.stream().anyMatch(own -> own.mayBeChannel(name));
    }

    /** Reads the channels from these series, by name, and not from the feeds. Each feed must then end before the next opens. */
    public void readChannelsFrom(Map<String, SeriesSource> whole) {
        supply.useWhole(whole);
    }

    /** Is told that the stream has no more rows for now, so that channels with no pattern are taken as they stand. Returns notes. */
    public List<String> pause() {
        supply.pause();
        releaseLeads();
        return channels.stream().flatMap(own -> own.waitingNote().stream()).toList();
    }

    private void releaseLeads() {
        try {
            for (ScanChannels own : channels) {
                own.release();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** After {@link #finish}, refuses a channel that no series has had. */
    public void requireChannels() {
        channels.forEach(ScanChannels::requireSeen);
    }

    /** What has been left out for the sake of channels. */
    public List<String> channelNotes() {
        long uneven = queries.stream()
                .mapToLong(query -> query.pipeline.uneven())
                .max()
                .orElse(0);
        return Stream.concat(
                        channels.stream().flatMap(own -> own.lackingNote().stream()),
                        new Omissions(false, uneven).notes().stream())
                .distinct()
                .toList();
    }

    /** Starts on a series. Several may be under way at once, on one thread. */
    public Feed open(String name, Map<String, String> labels, Supplier<TimeKind> kind) {
        try {
            Feed feed = new Feed(name, labels, kind);
            openFeeds.add(feed);
            return feed;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether every query has had its limit of hits. */
    public boolean isDone() {
        return unfinished == 0;
    }

    /** Whether any series has passed the filters. */
    public boolean hasChosenAny() {
        return sameClock;
    }

    /** Ends every series, and passes on the hits that had to wait for that. */
    public void finish() {
        if (otherClock && !sameClock) {
            throw queries.stream()
                    .map(query -> query.spec.where())
                    .filter(SeriesSelection::isTimed)
                    .findFirst()
                    .orElseThrow()
                    .wrongClock();
        }
        supply.end();
        List.copyOf(openFeeds).forEach(Feed::end);
        releaseLeads();
        channels.forEach(ScanChannels::countLeads);
        queries.forEach(ScanQuery::finish);
    }

    /** Takes one series' points, in time order. */
    public final class Feed {
        private final ScanMemory.Share share = memory.new Share();
        private @Nullable ViewedFeed first;

        /** The channels that this series is. */
        private final List<StreamChannel> roles;

        private Feed(String name, Map<String, String> labels, Supplier<TimeKind> kind) throws IOException {
            if (hasChannels()) {
                supply.name(name);
            }
            roles = List.copyOf(channels.stream()
                    .flatMap(own -> own.openChannels(name, kind, share).stream())
                    .toList());
            long text = name.length()
                    + labels.values().stream().mapToLong(String::length).sum();
            share.add(ScanMemory.SERIES_BYTES + Character.BYTES * text);
            for (QueryGroup group : groups.reversed()) {
                BitSet chosen = group.choose(name, labels, kind);
                first = chosen.isEmpty() ? first : new ViewedFeed(group, chosen, name, kind, share, first);
            }
            sameClock |= first != null;
            otherClock |= first == null
                    && queries.stream().anyMatch(query -> query.spec.where().names(name, labels));
        }

        /** Takes the next row, given its time's {@link Time#key key}. A value that is not finite is no point. */
        public void add(long time, double value) {
            oneTime[0] = time;
            oneValue[0] = value;
            supply.row(time);
            try {
                for (int i = 0; i < roles.size(); i++) {
                    roles.get(i).add(time, value);
                }
                wakeLeads();
                for (ViewedFeed feed = first; feed != null && Double.isFinite(value); feed = feed.next) {
                    feed.add(oneTime, oneValue);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** Is told that the series has no more points. */
        public void end() {
            if (!openFeeds.remove(this)) {
                return;
            }
            try {
                roles.forEach(StreamChannel::end);
                wakeLeads();
                for (ViewedFeed feed = first; feed != null; feed = feed.next) {
                    feed.end();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            if (!hasChannels()
                    || !supply.isLive()) { // In a stream, its points may wait for another series, or serve one.
                share.release();
            }
        }

        private void wakeLeads() throws IOException {
            for (int i = 0; i < roles.size(); i++) {
                for (HeldLead lead : roles.get(i).leads) {
                    lead.release();
                }
            }
        }
    }
}
