package org.shapeseek.scan;

import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Matcher;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.SeriesSelection;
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
        Map<View, List<ScanQuery>> byView = new LinkedHashMap<>();
        for (SearchSpec spec : specs) {
            int number = unfinished++;
            queries.add(new ScanQuery(spec, longest, hit -> {
                unfinished -= queries.get(number).isDone() ? 1 : 0;
                sink.accept(hit, number);
            }));
            byView.computeIfAbsent(spec.where().view(), _ -> new ArrayList<>()).add(queries.getLast());
        }
        byView.forEach((view, own) -> groups.add(new QueryGroup(view, own)));
    }

    /** Starts on a series. Several may be under way at once, on one thread. */
    public Feed open(String name, Map<String, String> labels, Supplier<TimeKind> kind) {
        Feed feed = new Feed(name, labels, kind);
        openFeeds.add(feed);
        return feed;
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
        List.copyOf(openFeeds).forEach(Feed::end);
        queries.forEach(ScanQuery::finish);
    }

    /** Takes one series' points, in time order. */
    public final class Feed {
        private final ScanMemory.Share share = memory.new Share();
        private @Nullable ViewedFeed first;

        private Feed(String name, Map<String, String> labels, Supplier<TimeKind> kind) {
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
            try {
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
                for (ViewedFeed feed = first; feed != null; feed = feed.next) {
                    feed.end();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            share.release();
        }
    }
}
