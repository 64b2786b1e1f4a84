package org.shapeseek.scan;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Exact;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Parameterized;
import org.shapeseek.query.Hit;
import org.shapeseek.query.MaxGap;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Query;
import org.shapeseek.query.Where;
import org.shapeseek.search.Shortlist;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;

/**
 * Matches queries against series as their points come in, keeping no more of each than its longest pattern. A hit is
 * passed on with its last point, but for those of {@code nearest}, which wait for {@link #finish}.
 */
public final class Scanner {
    private final List<Query> queries;
    private final List<Matcher> matchers;
    private final Supplier<Recognizer> recognizers;
    private final ObjIntConsumer<Hit> sink;
    private final @Nullable Shortlist[] nearest;
    private final long[] wanted;
    private final int longest;
    private int open;
    private boolean otherClock;
    private boolean sameClock;

    /** The sink takes each hit with the number of its query, from 0. */
    public Scanner(List<Query> queries, ObjIntConsumer<Hit> sink) {
        this.queries = List.copyOf(queries);
        this.sink = sink;
        matchers =
                queries.stream().map(query -> query.matcher(Matcher.MAX_LENGTH)).toList();
        longest = matchers.stream().mapToInt(Matcher::length).max().orElse(1);
        nearest = new Shortlist[queries.size()];
        wanted = new long[queries.size()];
        for (int i = 0; i < queries.size(); i++) {
            Query query = queries.get(i);
            if (query.horizon() > 0) {
                throw ShapeseekException.badField(
                        "horizon", "a scan tells of a hit before anything comes next; leave out horizon");
            }
            if (query.limit() == 0) {
                throw ShapeseekException.badField(
                        "limit", "a scan's limit must be 1 or more, got 0; to count, leave it out and count the lines");
            }
            if (query.mode() == Mode.NEAREST) {
                nearest[i] = new Shortlist(query.limit(), query.spacing());
            } else {
                query.requireStreamable("a scan");
            }
            wanted[i] = query.hasLimit() && nearest[i] == null ? query.limit() : Long.MAX_VALUE;
            open++;
        }
        List<Exact> exact = matchers.stream()
                .filter(Exact.class::isInstance)
                .map(Exact.class::cast)
                .toList();
        boolean oneRule = exact.size() == matchers.size()
                && exact.stream().map(Exact::rule).distinct().count() == 1;
        recognizers = !oneRule
                ? new Verifying(matchers)
                : exact.size() == 1 ? new Kmp(exact.getFirst()) : new AhoCorasick(exact);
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
                    .map(Query::where)
                    .filter(Where::isTimed)
                    .findFirst()
                    .orElseThrow()
                    .wrongClock();
        }
        for (int i = 0; i < nearest.length; i++) {
            Shortlist list = nearest[i];
            for (Hit hit : list == null ? List.<Hit>of() : list.hits()) {
                sink.accept(hit, i);
            }
        }
    }

    /** Takes one series' points, in time order. */
    public final class Feed {
        private final String name;
        private final Supplier<TimeKind> kind;
        private final BitSet chosen = new BitSet();
        private final Recognizer recognizer = recognizers.get();
        private final Recognizer.Found found = this::found;
        private final double[] values = new double[2 * longest + 64];
        private final long[] times = new long[values.length];
        private int at = -1;
        private long offset = -1;

        private Feed(String name, Map<String, String> labels, Supplier<TimeKind> kind) {
            this.name = name;
            this.kind = kind;
            for (int i = 0; i < queries.size(); i++) {
                Where where = queries.get(i).where();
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
            if (++at == values.length) {
                System.arraycopy(values, at - longest, values, 0, longest);
                System.arraycopy(times, at - longest, times, 0, longest);
                at = longest;
            }
            values[at] = value + 0.0;
            times[at] = time;
            offset++;
            recognizer.step(values, at, found);
        }

        private void found(int query, double distance) {
            Matcher matcher = matchers.get(query);
            Shortlist list = nearest[query];
            int start = at + 1 - matcher.length();
            if (!chosen.get(query)
                    || wanted[query] == 0
                    || (list != null && !list.wants(distance))
                    || !isWithin(queries.get(query).where(), start)) {
                return;
            }
            double[] window = Arrays.copyOfRange(values, start, at + 1);
            Hit hit = new Hit(
                    name,
                    offset + 1 - window.length,
                    new Time(kind.get(), times[start]),
                    new Time(kind.get(), times[at]),
                    distance,
                    DoubleList.of(window),
                    matcher instanceof Parameterized renamer ? renamer.renaming(window) : null,
                    null);
            if (list != null) {
                list.add(hit);
            } else {
                open -= --wanted[query] == 0 ? 1 : 0;
                sink.accept(hit, query);
            }
        }

        private boolean isWithin(Where where, int start) {
            MaxGap gap = where.maxGap();
            return times[start] >= where.firstKey()
                    && times[at] <= where.lastKey()
                    && (gap == null || IntStream.range(start, at).allMatch(i -> gap.allows(times[i], times[i + 1])));
        }
    }
}
