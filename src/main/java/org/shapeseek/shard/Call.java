package org.shapeseek.shard;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.ToLongFunction;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.util.BytesRef;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.Overview;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.IndexView;
import org.shapeseek.search.SearchExecutor;
import org.shapeseek.search.ShardResult;
import org.shapeseek.search.SnapshotView;
import org.shapeseek.search.execute.Omissions;
import org.shapeseek.search.execute.OrderedSearch;
import org.shapeseek.search.outcome.OutcomeSample;
import org.shapeseek.search.outcome.OutcomeSamples;
import org.shapeseek.search.steps.OddSteps;
import org.shapeseek.search.steps.ShortSeries;
import org.shapeseek.shard.Questions.About;
import org.shapeseek.shard.Questions.Before;
import org.shapeseek.shard.Questions.Buckets;
import org.shapeseek.shard.Questions.HitPage;
import org.shapeseek.shard.Questions.HitsOf;
import org.shapeseek.shard.Questions.Nothing;
import org.shapeseek.shard.Questions.Range;
import org.shapeseek.shard.Questions.SeriesPage;
import org.shapeseek.text.Glob;
import org.shapeseek.text.Text;

/**
 * One kind of question to the shards. Each answers with a list, which is empty if the question is about another shard's
 * series.
 */
public final class Call<Q, A> {
    /** The version of the questions and replies. Client and plugin must agree on it. Nothing that is stored has it. */
    static final int VERSION = 3;

    /** The heap that one number of a reply takes: in the answer, in a buffer that doubles, and in that buffer's copy. */
    private static final long VALUE_BYTES = 4 * Double.BYTES;

    /** A hit or a summary takes about as much room as this many numbers, apart from its values. */
    private static final int ITEM_VALUES = 10;

    /** Answers a question on one shard. */
    @FunctionalInterface
    private interface Answering<Q, A> {
        List<A> answer(Q question, SnapshotView view, Cancellation cancellation) throws IOException;
    }

    /** The same, where only the shard's own series tell how much memory it takes. */
    @FunctionalInterface
    private interface Reserving<Q, A> {
        List<A> answer(Q question, SnapshotView view, Cancellation cancellation, LongConsumer reserve)
                throws IOException;
    }

    /** Whether some series has the names and labels that were asked for, and whether one also has the kind of time. */
    public record Coverage(boolean chosen, boolean onClock) {}

    /** A page of hits, and what was left out among them. */
    public record HitList(List<Hit> hits, Omissions omissions) {}

    /** Consecutive points of a series. */
    @SuppressWarnings("ArrayRecordComponent") // It is only read once, and never compared.
    public record PointPage(long[] times, double[] values) {
        static PointPage read(SnapshotView view, String series, long from, long to) throws IOException {
            int count = Math.toIntExact(to - from);
            PointPage page = new PointPage(new long[count], new double[count]);
            view.read(series, from, to).fill(page.times, page.values, 0, count);
            return page;
        }
    }

    /** All the points of a series. */
    public record WholeSeries(String name, PointPage points) {}

    private static final Map<String, Call<?, ?>> ALL = new HashMap<>();

    /** The best hits with their values. */
    public static final Call<SearchSpec, IndexView.Checked> SEARCH = new Call<>(
            "search",
            Questions.QUERY,
            StepWires.CHECKED,
            query -> SearchExecutor.workingBytes(query) + hitBytes(query, query.limit()),
            (query, view, cancellation) -> List.of(view.searchAndCheck(query, cancellation)));

    /** The best hits without their values, which {@link #FETCH} then reads for the best of all shards. */
    public static final Call<SearchSpec, ShardResult> RANK = new Call<>(
            "rank",
            Questions.QUERY,
            Wire.RESULT,
            query -> SearchExecutor.workingBytes(query) + VALUE_BYTES * ITEM_VALUES * query.limit(),
            (query, view, cancellation) -> List.of(view.rank(query, cancellation)));

    public static final Call<HitsOf, Hit> FETCH = new Call<>(
            "fetch",
            HitsOf.WIRE,
            Wire.HIT,
            hits -> hitBytes(hits.query(), hits.matches().size()),
            (hits, view, cancellation) -> view.hitsOf(hits.query(), hits.matches(), cancellation));

    public static final Call<HitsOf, OutcomeSamples> OUTCOME = new Call<>(
            "outcome",
            HitsOf.WIRE,
            OutcomeWires.SAMPLES,
            hits -> SearchExecutor.workingBytes(hits.query()) + VALUE_BYTES * ITEM_VALUES * OutcomeSample.MAX_SIZE,
            (hits, view, cancellation) -> List.of(view.outcome(hits.query(), hits.matches(), cancellation)));

    public static final Call<HitPage, HitList> HITS = new Call<>(
            "hits",
            HitPage.WIRE,
            Wire.HIT_LIST,
            page -> hitBytes(page.query(), page.limit()),
            (page, view, cancellation) -> {
                List<Hit> hits = new ArrayList<>();
                // The next page begins at the next start, so this one takes all the hits of its last.
                OrderedSearch.HitSink sink = hit -> (hits.size() < page.limit()
                                || (hit.start() == hits.getLast().start()
                                        && hit.series().equals(hits.getLast().series())))
                        && hits.add(hit);
                return List.of(new HitList(
                        hits,
                        view.everyHit(page.query(), page.series(), page.offset(), cancellation, sink)
                                .omissions()));
            });

    public static final Call<Questions.Places, OddSteps> ODD_STEPS = new Call<>(
            "oddSteps",
            Questions.Places.WIRE,
            StepWires.ODD_STEPS,
            _ -> 0,
            (places, view, cancellation) -> view.oddSteps(places.query(), places.hits(), cancellation));

    public static final Call<SearchSpec, ShortSeries> SHORT_SERIES = new Call<>(
            "shortSeries",
            Questions.QUERY,
            StepWires.SHORT_SERIES,
            _ -> 0,
            (query, view, cancellation) ->
                    view.shortSeries(query, cancellation).stream().toList());

    public static final Call<AnomalyRound, AnomalyRound.Reply> ANOMALIES = new Call<>(
            "anomalies",
            AnomalyRound.WIRE,
            AnomalyRound.REPLY,
            round -> 2
                    * VALUE_BYTES
                    * round.spec().limit()
                    * (ITEM_VALUES + requireNonNull(round.spec().duration()).longest()),
            (round, view, cancellation, reserve) -> List.of(round.answer(view, cancellation, reserve)));

    public static final Call<SearchSpec, Coverage> COVERAGE = new Call<>(
            "coverage",
            Questions.QUERY,
            Wire.COVERAGE,
            _ -> 0,
            (query, view, cancellation) -> List.of(new Coverage(
                    view.hasSeries(query, false, cancellation), view.hasSeries(query, true, cancellation))));

    public static final Call<SeriesPage, SeriesSummary> LIST = new Call<>(
            "list",
            SeriesPage.WIRE,
            Wire.SUMMARY,
            page -> VALUE_BYTES * ITEM_VALUES * page.limit(),
            (page, view, _) -> view.list(page.glob(), page.after(), page.limit()));

    /** How many series' names fit a glob. */
    public static final Call<Glob, Long> COUNT =
            new Call<>("count", Wire.GLOB, Wire.LONG, _ -> 0, (glob, view, _) -> List.of(view.count(glob)));

    public static final Call<Nothing, IndexView.Size> SIZE =
            new Call<>("size", Nothing.WIRE, Wire.SIZE, _ -> 0, (_, view, _) -> List.of(view.size()));

    public static final Call<About<Nothing>, SeriesSummary> SUMMARY = new Call<>(
            "summary",
            About.wire(Nothing.WIRE),
            Wire.SUMMARY,
            _ -> 0,
            (about, view, _) -> List.of(view.require(about.series(), "series")));

    public static final Call<About<Range>, PointPage> POINTS = new Call<>(
            "points",
            About.wire(Range.WIRE),
            Wire.POINT_PAGE,
            about -> 2 * VALUE_BYTES * (about.question().to() - about.question().from()),
            (about, view, _) -> List.of(PointPage.read(
                    view,
                    about.series(),
                    about.question().from(),
                    about.question().to())));

    /** The summaries of those of these series that there are. */
    public static final Call<List<String>, SeriesSummary> SUMMARIES = new Call<>(
            "summaries",
            Wire.TEXT.list(),
            Wire.SUMMARY,
            names -> VALUE_BYTES * ITEM_VALUES * names.size(),
            (names, view, _) -> summaries(view, names));

    public static final Call<Questions.SeriesGroup, WholeSeries> WHOLE_SERIES = new Call<>(
            "wholeSeries",
            Questions.SeriesGroup.WIRE,
            Wire.WHOLE_SERIES,
            group -> 2 * VALUE_BYTES * group.points(),
            (group, view, _) -> {
                List<WholeSeries> found = new ArrayList<>();
                for (SeriesSummary summary : summaries(view, group.names())) {
                    String name = summary.info().name();
                    found.add(new WholeSeries(
                            name, PointPage.read(view, name, 0, summary.info().points())));
                }
                return found;
            });

    public static final Call<About<Before>, Long> COUNT_BEFORE = new Call<>(
            "countBefore",
            About.wire(Before.WIRE),
            Wire.LONG,
            _ -> 0,
            (about, view, _) -> List.of(view.countBefore(
                    view.require(about.series(), "series").info(),
                    about.question().timeKey())));

    public static final Call<About<Buckets>, Overview> OVERVIEW = new Call<>(
            "overview",
            About.wire(Buckets.WIRE),
            Wire.OVERVIEW,
            about -> VALUE_BYTES * ITEM_VALUES * about.question().count(),
            (about, view, _) -> {
                Range range = about.question().range();
                return List.of(view.overview(
                        about.series(),
                        range.from(),
                        range.to(),
                        about.question().count()));
            });

    /** The envelope of any question. */
    private record Asked(String name, Profile profile, BytesRef question) {
        static final Wire<Asked> WIRE = new Wire<>(
                (asked, out) -> {
                    out.writeUTF(asked.name);
                    Wire.PROFILE.write(asked.profile, out);
                    Wire.writeBytes(asked.question.bytes, out);
                },
                in -> new Asked(in.readUTF(), Wire.PROFILE.read(in), new BytesRef(Wire.readBytes(in))));
    }

    private final String name;
    private final Wire<Q> questions;
    private final Wire<List<A>> answers;
    private final ToLongFunction<Q> memory;
    private final Reserving<Q, A> answering;

    /** {@code memory} estimates the bytes of heap that the answer to a question takes. */
    private Call(String name, Wire<Q> questions, Wire<A> answers, ToLongFunction<Q> memory, Answering<Q, A> answering) {
        this(
                name,
                questions,
                answers,
                memory,
                (question, view, cancellation, _) -> answering.answer(question, view, cancellation));
    }

    private Call(String name, Wire<Q> questions, Wire<A> answers, ToLongFunction<Q> memory, Reserving<Q, A> answering) {
        this.name = name;
        this.questions = questions;
        this.answers = answers.list();
        this.memory = memory;
        this.answering = answering;
        ALL.put(name, this);
    }

    /** How many numbers' worth of room each hit of a query takes. */
    public static int valuesPerHit(SearchSpec query) {
        return ITEM_VALUES
                + query.valuesPerHit() * (1 + query.channels().entries().size())
                + query.horizon();
    }

    private static List<SeriesSummary> summaries(SnapshotView view, List<String> names) throws IOException {
        List<SeriesSummary> found = new ArrayList<>();
        for (String name : names) {
            SeriesSummary summary = view.summary(name);
            if (summary != null) {
                found.add(summary);
            }
        }
        return found;
    }

    private static long hitBytes(SearchSpec query, int hits) {
        return VALUE_BYTES * valuesPerHit(query) * hits;
    }

    /** What to send to the shards. */
    public byte[] ask(Profile profile, Q question) throws IOException {
        return write(Asked.WIRE, new Asked(name, profile, new BytesRef(write(questions, question))));
    }

    /** Reads one shard's reply. */
    public List<A> read(byte[] reply) throws IOException {
        return read(answers, reply);
    }

    /**
     * Answers any question on a shard, from all its documents.
     *
     * @param reserve is told how many more bytes of heap are needed before they are taken, and throws if there is no room
     */
    public static byte[] reply(
            byte[] message, IndexReader shard, SearchExecutor searcher, Cancellation cancellation, LongConsumer reserve)
            throws IOException {
        Asked asked = read(Asked.WIRE, message);
        Call<?, ?> call = ALL.get(asked.name);
        if (call == null) {
            throw new IOException("the plugin does not know the call " + Text.quote(asked.name)
                    + "; upgrade the plugin on every node");
        }
        try (SnapshotView view = new SnapshotView(
                searcher, new Snapshot(CommittedChunksReader.chunks(shard), asked.profile, () -> {}), cancellation)) {
            return call.reply(asked.question.bytes, shard, view, cancellation, reserve);
        }
    }

    private byte[] reply(
            byte[] bytes, IndexReader shard, SnapshotView view, Cancellation cancellation, LongConsumer reserve)
            throws IOException {
        Q question = read(questions, bytes);
        if (question instanceof About<?> about) {
            SeriesManifest manifest = CommittedChunksReader.manifest(shard, about.series());
            if (manifest == null
                    || (about.generation() != About.ANY_GENERATION && about.generation() != manifest.generation())) {
                return write(answers, List.of());
            }
        }
        long estimate = memory.applyAsLong(question);
        reserve.accept(estimate);
        // The estimate cannot know how long names and labels are, so a reply that outgrows it pays the difference.
        return answers.toBytes(
                VERSION, answering.answer(question, view, cancellation, reserve), new ReplyBuffer(estimate, reserve));
    }

    private static <T> byte[] write(Wire<T> wire, T value) throws IOException {
        return wire.toBytes(VERSION, value);
    }

    private static <T> T read(Wire<T> wire, byte[] message) throws IOException {
        int version = Wire.version(message);
        if (version != VERSION) {
            throw new IOException("the client and the plugin speak different protocols, " + version + " and " + VERSION
                    + "; upgrade the older one, so that both are of the same release");
        }
        return wire.fromBytes(message);
    }
}
