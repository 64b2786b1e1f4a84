package org.shapeseek.shard;

import static java.util.Objects.requireNonNullElse;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.Overview;
import org.shapeseek.index.Profile;
import org.shapeseek.index.Snapshot;
import org.shapeseek.index.Summary;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Query;
import org.shapeseek.query.QueryCodec;
import org.shapeseek.query.Watch;
import org.shapeseek.query.Where;
import org.shapeseek.search.Findings;
import org.shapeseek.search.Searcher;
import org.shapeseek.search.View;
import org.shapeseek.series.Glob;
import org.shapeseek.series.PointCursor;
import org.shapeseek.series.Text;

/**
 * One kind of question to the shards. Each answers with a list, which is empty if the question is about another shard's
 * series.
 */
public final class Call<Q, A> {
    /** Answers a question on one shard. */
    @FunctionalInterface
    private interface Answering<Q, A> {
        List<A> answer(Q question, View view, Watch watch) throws IOException;
    }

    /** At most so many hits, from this offset of this series on. */
    public record HitPage(Query query, String series, long offset, int limit) {}

    public record SeriesPage(Glob glob, @Nullable String after, int limit) {}

    /**
     * A question about one series, with up to three numbers.
     *
     * @param generation unless it is 0, there is no answer if the series' latest change was another one
     */
    public record About(String series, long generation, List<Long> numbers) {
        long at(int i) {
            return numbers.get(i);
        }
    }

    private static final Map<String, Call<?, ?>> ALL = new HashMap<>();
    private static final Wire<Query> QUERY = new Wire<>(QueryCodec::write, QueryCodec::read);

    private static final Wire<About> ABOUT = new Wire<>(
            (about, out) -> {
                out.writeUTF(about.series);
                out.writeLong(about.generation);
                Wire.LONG.list().write(about.numbers, out);
            },
            in -> new About(in.readUTF(), in.readLong(), Wire.LONG.list().read(in)));

    public static final Call<Query, Findings> SEARCH =
            new Call<>("search", QUERY, Wire.FINDINGS, (query, view, watch) -> List.of(view.search(query, watch)));

    public static final Call<HitPage, Hit> HITS = new Call<>(
            "hits",
            new Wire<>(
                    (page, out) -> {
                        QUERY.write(page.query, out);
                        out.writeUTF(page.series);
                        out.writeLong(page.offset);
                        out.writeInt(page.limit);
                    },
                    in -> new HitPage(QUERY.read(in), in.readUTF(), in.readLong(), in.readInt())),
            Wire.HIT,
            (page, view, watch) -> {
                List<Hit> hits = new ArrayList<>();
                view.everyHit(
                        page.query, page.series, page.offset, watch, hit -> hits.add(hit) && hits.size() < page.limit);
                return hits;
            });

    /** 2 if some chosen series is on the filters' clock, 1 if some is chosen at all, and else 0. */
    public static final Call<Where, Long> COVERAGE = new Call<>(
            "coverage",
            new Wire<>(QueryCodec::write, QueryCodec::readWhere),
            Wire.LONG,
            (where, view, _) -> List.of(view.hasSeries(where, true) ? 2L : view.hasSeries(where, false) ? 1L : 0L));

    public static final Call<SeriesPage, Summary> LIST = new Call<>(
            "list",
            new Wire<>(
                    (page, out) -> {
                        Wire.TEXT.write(page.glob.toString(), out);
                        Wire.TEXT.write(requireNonNullElse(page.after, ""), out);
                        out.writeInt(page.limit);
                    },
                    in -> new SeriesPage(new Glob(Wire.TEXT.read(in)), Wire.TEXT.read(in), in.readInt())),
            Wire.SUMMARY,
            (page, view, _) -> view.list(page.glob, page.after, page.limit));

    public static final Call<String, Long> COUNT =
            new Call<>("count", Wire.TEXT, Wire.LONG, (glob, view, _) -> List.of(view.count(new Glob(glob))));

    /** The series, points and segments. */
    public static final Call<String, Long> SIZE = new Call<>("size", Wire.TEXT, Wire.LONG, (_, view, _) -> {
        View.Size size = view.size();
        return List.of(size.series(), size.points(), size.segments());
    });

    public static final Call<About, Summary> SUMMARY = new Call<>(
            "summary", ABOUT, Wire.SUMMARY, (about, view, _) -> List.of(view.require(about.series, "series")));

    /** From one offset up to another: each point's time, and then its value's bits. */
    public static final Call<About, Long> POINTS = new Call<>("points", ABOUT, Wire.LONG, (about, view, _) -> {
        LongList pairs = new LongArrayList();
        for (PointCursor points = new PointCursor(view.read(about.series, about.at(0), about.at(1)));
                points.hasPoint();
                points.advance()) {
            pairs.add(points.time());
            pairs.add(Double.doubleToRawLongBits(points.value()));
        }
        return pairs;
    });

    public static final Call<About, Long> COUNT_BEFORE = new Call<>(
            "countBefore",
            ABOUT,
            Wire.LONG,
            (about, view, _) -> List.of(
                    view.countBefore(view.require(about.series, "series").info(), about.at(0))));

    public static final Call<About, Overview> OVERVIEW = new Call<>(
            "overview",
            ABOUT,
            Wire.OVERVIEW,
            (about, view, _) -> List.of(view.overview(about.series, about.at(0), about.at(1), (int) about.at(2))));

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
    private final Answering<Q, A> answering;

    private Call(String name, Wire<Q> questions, Wire<A> answers, Answering<Q, A> answering) {
        this.name = name;
        this.questions = questions;
        this.answers = answers.list();
        this.answering = answering;
        ALL.put(name, this);
    }

    /** What to send to the shards. */
    public byte[] ask(Profile profile, Q question) throws IOException {
        return Asked.WIRE.toBytes(new Asked(name, profile, new BytesRef(questions.toBytes(question))));
    }

    /** Reads one shard's reply. */
    public List<A> read(byte[] reply) throws IOException {
        return answers.fromBytes(reply);
    }

    /** Answers any question on a shard, from all its documents. */
    public static byte[] reply(byte[] message, IndexReader shard, Searcher searcher, Watch watch) throws IOException {
        Asked asked = Asked.WIRE.fromBytes(message);
        Call<?, ?> call = ALL.get(asked.name);
        if (call == null) {
            throw new IOException("the plugin does not know the call " + Text.quote(asked.name)
                    + "; run the same release as the client");
        }
        try (View view = searcher.view(new Snapshot(Visible.chunks(shard), asked.profile, () -> {}))) {
            return call.reply(asked.question.bytes, shard, view, watch);
        }
    }

    private byte[] reply(byte[] bytes, IndexReader shard, View view, Watch watch) throws IOException {
        Q question = questions.fromBytes(bytes);
        if (question instanceof About about) {
            Manifest manifest = Visible.manifest(shard, about.series);
            if (manifest == null || (about.generation != 0 && about.generation != manifest.generation())) {
                return answers.toBytes(List.of());
            }
        }
        return answers.toBytes(answering.answer(question, view, watch));
    }
}
