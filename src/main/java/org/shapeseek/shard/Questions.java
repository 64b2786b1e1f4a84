package org.shapeseek.shard;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.query.QueryCodec;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.steps.HitPlace;
import org.shapeseek.text.Glob;

/** The arguments of each {@link Call}, and how they travel. */
public final class Questions {
    static final Wire<SearchSpec> QUERY = new Wire<>(QueryCodec::write, QueryCodec::read);

    private Questions() {}

    /** The argument of a call that needs none. */
    public enum Nothing {
        NOTHING;

        static final Wire<Nothing> WIRE = new Wire<>((_, _) -> {}, _ -> NOTHING);
    }

    /** The hits of a query for these matches. */
    public record HitsOf(SearchSpec query, List<Match> matches) {
        static final Wire<HitsOf> WIRE = new Wire<>(
                (hits, out) -> {
                    QUERY.write(hits.query, out);
                    Wire.MATCH.list().write(hits.matches, out);
                },
                in -> new HitsOf(QUERY.read(in), Wire.MATCH.list().read(in)));
    }

    /** Where some hits of a query are. */
    public record Places(SearchSpec query, List<HitPlace> hits) {
        static final Wire<Places> WIRE = new Wire<>(
                (places, out) -> {
                    QUERY.write(places.query, out);
                    StepWires.PLACE.list().write(places.hits, out);
                },
                in -> new Places(QUERY.read(in), StepWires.PLACE.list().read(in)));
    }

    /** At most so many hits, from this offset of this series on. */
    public record HitPage(SearchSpec query, String series, long offset, int limit) {
        static final Wire<HitPage> WIRE = new Wire<>(
                (page, out) -> {
                    QUERY.write(page.query, out);
                    out.writeUTF(page.series);
                    out.writeLong(page.offset);
                    out.writeInt(page.limit);
                },
                in -> new HitPage(QUERY.read(in), in.readUTF(), in.readLong(), in.readInt()));
    }

    /** At most so many of the series that fit a glob and come after a given one. */
    public record SeriesPage(Glob glob, @Nullable String after, int limit) {
        static final Wire<SeriesPage> WIRE = new Wire<>(
                (page, out) -> {
                    Wire.GLOB.write(page.glob, out);
                    Wire.TEXT.write(requireNonNullElse(page.after, ""), out);
                    out.writeInt(page.limit);
                },
                in -> new SeriesPage(Wire.GLOB.read(in), Wire.TEXT.read(in), in.readInt()));
    }

    /**
     * A question about one series, which only its own shard answers.
     *
     * @param generation unless it is {@link #ANY_GENERATION}, there is no answer if the series' latest change was another
     */
    public record About<Q>(String series, long generation, Q question) {
        public static final long ANY_GENERATION = 0;

        static <Q> Wire<About<Q>> wire(Wire<Q> questions) {
            return new Wire<>(
                    (about, out) -> {
                        out.writeUTF(about.series);
                        out.writeLong(about.generation);
                        questions.write(about.question, out);
                    },
                    in -> new About<>(in.readUTF(), in.readLong(), questions.read(in)));
        }
    }

    /** The points from offset {@code from} up to {@code to}. */
    public record Range(long from, long to) {
        static final Wire<Range> WIRE = new Wire<>(
                (range, out) -> {
                    out.writeLong(range.from);
                    out.writeLong(range.to);
                },
                in -> new Range(in.readLong(), in.readLong()));
    }

    /** The points that are earlier than the time with this key. */
    public record Before(long timeKey) {
        static final Wire<Before> WIRE =
                new Wire<>((before, out) -> out.writeLong(before.timeKey), in -> new Before(in.readLong()));
    }

    /** A range of points, thinned to so many buckets. */
    public record Buckets(Range range, int count) {
        static final Wire<Buckets> WIRE = new Wire<>(
                (buckets, out) -> {
                    Range.WIRE.write(buckets.range, out);
                    out.writeInt(buckets.count);
                },
                in -> new Buckets(Range.WIRE.read(in), in.readInt()));
    }

    /** Some series, and how many points they have in all. */
    public record SeriesGroup(List<String> names, long points) {
        static final Wire<SeriesGroup> WIRE = new Wire<>(
                (group, out) -> {
                    Wire.TEXT.list().write(group.names, out);
                    out.writeLong(group.points);
                },
                in -> new SeriesGroup(Wire.TEXT.list().read(in), in.readLong()));
    }
}
