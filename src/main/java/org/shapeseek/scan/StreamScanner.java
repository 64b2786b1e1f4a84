package org.shapeseek.scan;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.StreamRecognizer;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;

/**
 * Matches queries against series as their points come in, keeping no more of each than its longest pattern. A hit is
 * passed on as soon as no later point can change it. Those of a ranking search with no least similarity wait for
 * {@link #finish}.
 */
public final class StreamScanner {
    private final List<ScanQuery> queries = new ArrayList<>();

    /** The matchers of the queries that compare consecutive points, and for each the number of its query. */
    private final List<Matcher> matchers = new ArrayList<>();

    private final IntArrayList owners = new IntArrayList();
    private final Supplier<StreamRecognizer> recognizers;
    private final Set<Feed> openFeeds = new ObjectLinkedOpenHashSet<>();
    private final Map<BitSet, BitSet> choices = new HashMap<>();
    private final ScanMemory memory;
    private final long recognizerBytes;
    private final int shortest;
    private final int longest;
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
        longest = specs.stream().mapToInt(SearchSpec::longest).max().orElse(1);
        for (SearchSpec spec : specs) {
            int number = unfinished++;
            queries.add(new ScanQuery(spec, longest, hit -> {
                unfinished -= queries.get(number).isDone() ? 1 : 0;
                sink.accept(hit, number);
            }));
            for (Matcher matcher : queries.getLast().pipeline.windowMatchers()) {
                matchers.add(matcher);
                owners.add(number);
            }
        }
        Supplier<StreamRecognizer> automaton =
                matchers.isEmpty() ? null : matchers.getFirst().recognizers(matchers);
        recognizers = automaton != null ? automaton : new VerifyingRecognizer(matchers);
        recognizerBytes = ScanMemory.RECOGNIZER_BYTES
                + (automaton != null
                        ? 0
                        : matchers.stream()
                                .mapToLong(matcher ->
                                        ScanMemory.RECOGNIZER_BYTES + (long) Integer.BYTES * matcher.length())
                                .sum());
        shortest = queries.stream()
                .flatMap(query -> query.matchers.stream())
                .mapToInt(Matcher::length)
                .min()
                .orElse(1);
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

    /** The numbers of the queries that search a series. Series with the same queries share the set. */
    private BitSet choose(String name, Map<String, String> labels, Supplier<TimeKind> kind) {
        BitSet chosen = new BitSet();
        for (int i = 0; i < queries.size(); i++) {
            SeriesSelection where = queries.get(i).spec.where();
            if (where.series().matches(name)
                    && labels.entrySet().containsAll(where.labels().entrySet())) {
                chosen.set(
                        i, !where.isTimed() || where.isCalendar() == kind.get().isCalendar());
                sameClock |= chosen.get(i);
                otherClock |= !chosen.get(i);
            }
        }
        return choices.computeIfAbsent(chosen, same -> same);
    }

    /** Takes one series' points, in time order. Until it has enough of them for a match, it only keeps them. */
    public final class Feed {
        private final ScanMemory.Share share = memory.new Share();
        private final RecentPoints points;
        private final BitSet chosen;
        private @Nullable Matching matching;

        private Feed(String name, Map<String, String> labels, Supplier<TimeKind> kind) {
            long text = name.length()
                    + labels.values().stream().mapToLong(String::length).sum();
            share.add(ScanMemory.SERIES_BYTES + Character.BYTES * text);
            this.points = new RecentPoints(name, kind, longest, share);
            this.chosen = choose(name, labels, kind);
        }

        /** Takes the next row, given its time's {@link Time#key key}. A value that is not finite is no point. */
        public void add(long time, double value) {
            if (!Double.isFinite(value) || chosen.isEmpty()) {
                return;
            }
            points.add(time, value);
            try {
                if (matching != null) {
                    matching.step(points.points() - 1);
                } else if (points.points() == shortest) {
                    matching = new Matching(points, chosen, share);
                    matching.step(0);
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
            share.release();
            try {
                if (matching != null) {
                    matching.end();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Runs the recognizer over one series, and hands its matches to their queries. */
    private final class Matching implements StreamRecognizer.Found {
        private final RecentPoints points;
        private final BitSet chosen;
        private final ScanMemory.Share share;
        private final StreamRecognizer recognizer = recognizers.get();
        private final Int2ObjectMap<SeriesScan> scans = new Int2ObjectOpenHashMap<>(0);

        /** The queries that must hear of the next point, whether or not it ends a match. */
        private final BitSet waiting = new BitSet();

        Matching(RecentPoints points, BitSet chosen, ScanMemory.Share share) {
            this.points = points;
            this.chosen = chosen;
            this.share = share;
            share.add(recognizerBytes);
            chosen.stream().filter(i -> queries.get(i).needsEveryPoint()).forEach(waiting::set);
        }

        /** Takes the points from this one on. Only the last of them can end a match. */
        void step(int from) throws IOException {
            for (int at = from; at < points.points(); at++) {
                recognizer.step(points.values(0, points.points()), at, this);
            }
            for (int i = waiting.nextSetBit(0); i >= 0; i = waiting.nextSetBit(i + 1)) {
                waiting.set(i, scan(i).afterPoint());
            }
        }

        void end() throws IOException {
            for (int i = waiting.nextSetBit(0); i >= 0; i = waiting.nextSetBit(i + 1)) {
                scan(i).end();
            }
        }

        private SeriesScan scan(int number) {
            SeriesScan scan = scans.get(number);
            if (scan == null) {
                ScanQuery query = queries.get(number);
                long turns = query.needsEveryPoint() ? query.spec.length() + 3 : 0;
                share.add(ScanMemory.SCAN_BYTES + ScanMemory.TURN_BYTES * turns);
                scan = new SeriesScan(query, points);
                scans.put(number, scan);
            }
            return scan;
        }

        @Override
        public double ceiling(int pattern) {
            int owner = owners.getInt(pattern);
            return chosen.get(owner)
                    ? queries.get(owner).ceiling(matchers.get(pattern).length())
                    : -1;
        }

        @Override
        public void match(int pattern, double distance) throws IOException {
            int owner = owners.getInt(pattern);
            if (distance <= ceiling(pattern)) {
                scan(owner).window(matchers.get(pattern).length(), distance);
                waiting.set(owner);
            }
        }
    }
}
