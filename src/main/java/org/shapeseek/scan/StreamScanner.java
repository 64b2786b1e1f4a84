package org.shapeseek.scan;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.WindowFilter;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.StreamRecognizer;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.sweep.WindowSet;

/**
 * Matches queries against series as their points come in, keeping no more of each than its longest pattern. A hit is
 * passed on with its last point, but for those of a ranking search, which wait for {@link #finish}.
 */
public final class StreamScanner {
    private final List<SearchSpec> queries;
    private final List<WindowFilter> filters;
    private final WindowSet window;
    private final List<Matcher> matchers;
    private final Supplier<StreamRecognizer> recognizers;
    private final ObjIntConsumer<Hit> sink;
    private final @Nullable TopHits[] ranked;
    private final long[] wanted;
    private final int longest;
    private int open;
    private boolean otherClock;
    private boolean sameClock;

    /** The sink takes each hit with the number of its query, from 0. */
    public StreamScanner(List<Query> queries, ObjIntConsumer<Hit> sink) {
        this.queries = queries.stream().map(SearchSpec::of).toList();
        this.filters = this.queries.stream().map(WindowFilter::new).toList();
        this.sink = sink;
        matchers = this.queries.stream()
                .map(query -> query.matchers(Matcher.MAX_LENGTH).getFirst())
                .toList();
        longest = matchers.stream().mapToInt(Matcher::length).max().orElse(1);
        window = new WindowSet(RecentPoints.capacity(longest));
        ranked = new TopHits[queries.size()];
        wanted = new long[queries.size()];
        for (int i = 0; i < queries.size(); i++) {
            SearchSpec query = this.queries.get(i);
            if (query.horizon() > 0) {
                throw ShapeseekException.badField(
                        "horizon", "a scan tells of a hit before anything comes next; leave out horizon");
            }
            if (query.limit() == 0) {
                throw ShapeseekException.badField(
                        "limit", "a scan's limit must be 1 or more, got 0; to count, leave it out and count the lines");
            }
            if (query.isRanking()) {
                ranked[i] = new TopHits(query);
            } else {
                query.requireStreamable("a scan");
            }
            wanted[i] = query.hasLimit() && ranked[i] == null ? query.limit() : Long.MAX_VALUE;
            open++;
        }
        Supplier<StreamRecognizer> automaton =
                matchers.isEmpty() ? null : matchers.getFirst().recognizers(matchers);
        recognizers = automaton != null ? automaton : new VerifyingRecognizer(matchers);
    }

    /** Starts on a series. Several may be under way at once, on one thread. */
    public Feed open(String name, Map<String, String> labels, Supplier<TimeKind> kind) {
        return new Feed(name, labels, kind);
    }

    /** Whether every query has had its limit of hits. */
    public boolean isDone() {
        return open == 0;
    }

    /** Whether any series has passed the filters. */
    public boolean hasChosenAny() {
        return sameClock;
    }

    /** Passes on the hits that had to wait for the end. */
    public void finish() {
        if (otherClock && !sameClock) {
            throw queries.stream()
                    .map(SearchSpec::where)
                    .filter(SeriesSelection::isTimed)
                    .findFirst()
                    .orElseThrow()
                    .wrongClock();
        }
        for (int i = 0; i < ranked.length; i++) {
            TopHits list = ranked[i];
            for (Hit hit : list == null ? List.<Hit>of() : list.hits()) {
                sink.accept(hit, i);
            }
        }
    }

    /** Takes one series' points, in time order. */
    public final class Feed {
        private final RecentPoints points;
        private final BitSet chosen = new BitSet();
        private final StreamRecognizer recognizer = recognizers.get();
        private final StreamRecognizer.Found found = this::found;

        private Feed(String name, Map<String, String> labels, Supplier<TimeKind> kind) {
            this.points = new RecentPoints(name, kind, longest);
            for (int i = 0; i < queries.size(); i++) {
                SeriesSelection where = queries.get(i).where();
                if (where.series().matches(name)
                        && labels.entrySet().containsAll(where.labels().entrySet())) {
                    chosen.set(
                            i,
                            !where.isTimed() || where.isCalendar() == kind.get().isCalendar());
                    sameClock |= chosen.get(i);
                    otherClock |= !chosen.get(i);
                }
            }
        }

        /** Takes the next row, given its time's {@link Time#key key}. A value that is not finite is no point. */
        public void add(long time, double value) {
            if (!Double.isFinite(value) || chosen.isEmpty()) {
                return;
            }
            points.add(time, value);
            recognizer.step(points.values(0, points.points()), points.points() - 1, found);
        }

        private void found(int query, double distance) {
            Matcher matcher = matchers.get(query);
            TopHits list = ranked[query];
            int end = points.points();
            int start = end - matcher.length();
            if (!chosen.get(query)
                    || wanted[query] == 0
                    || (list != null && !list.wants(distance))
                    || !isChosen(query, start)) {
                return;
            }
            double[] values = Arrays.copyOfRange(points.values(start, end), start, end);
            Hit hit = new Hit(
                    points.series(),
                    points.start() + start,
                    points.time(start),
                    points.time(end - 1),
                    distance,
                    DoubleList.of(values),
                    matcher.renaming(values),
                    null);
            if (list != null) {
                list.add(hit);
            } else {
                open -= --wanted[query] == 0 ? 1 : 0;
                sink.accept(hit, query);
            }
        }

        private boolean isChosen(int query, int start) {
            window.clear();
            window.add(start);
            try {
                filters.get(query).narrow(points, matchers.get(query).length(), window);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return !window.isEmpty();
        }
    }
}
