package org.shapeseek.shard;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.SecondarySortKey;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.Overview;
import org.shapeseek.match.HitDetails;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Plan;
import org.shapeseek.query.Strategy;
import org.shapeseek.search.IndexView;
import org.shapeseek.search.ShardResult;
import org.shapeseek.search.execute.Omissions;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Glob;

/**
 * How one type travels between client and shard. Stored documents use {@link #LONG}, {@link #TEXT}, {@link #PROFILE},
 * {@link #SUMMARY} and {@link #list} too, so a change to those needs a new version of the documents as well.
 */
public record Wire<T>(Writer<T> writer, IOFunction<DataInputStream, T> reader) {
    /** Writes one value. */
    @FunctionalInterface
    public interface Writer<T> {
        void write(T value, DataOutputStream out) throws IOException;
    }

    static final Wire<Long> LONG = new Wire<>((value, out) -> out.writeLong(value), DataInputStream::readLong);
    static final Wire<String> TEXT =
            new Wire<>((text, out) -> writeBytes(text.getBytes(UTF_8), out), in -> new String(readBytes(in), UTF_8));
    static final Wire<Glob> GLOB = new Wire<>(
            (glob, out) -> {
                TEXT.write(glob.toString(), out);
                out.writeBoolean(glob.ignoresCase());
            },
            in -> new Glob(TEXT.read(in), in.readBoolean()));
    private static final Wire<Double> DOUBLE =
            new Wire<>((value, out) -> out.writeDouble(value), DataInputStream::readDouble);
    static final Wire<List<Double>> DOUBLES = DOUBLE.list();

    private static final List<TimeKind> KINDS = List.of(TimeKind.values());

    static final Wire<Time> TIME = new Wire<>(
            (time, out) -> {
                out.writeByte(KINDS.indexOf(time.kind()));
                out.writeLong(time.key());
            },
            in -> new Time(KINDS.get(in.readByte()), in.readLong()));

    static final Wire<Profile> PROFILE = new Wire<>(
            (profile, out) -> TEXT.list().write(List.copyOf(profile.settings().values()), out), in -> {
                List<String> values = TEXT.list().read(in);
                if (values.size() > Profile.KEYS.size()) {
                    throw new IOException(
                            "a profile has settings that the plugin does not know; upgrade the plugin on every node");
                }
                return Profile.of(IntStream.range(0, values.size())
                        .boxed()
                        .collect(Collectors.toMap(Profile.KEYS::get, values::get)));
            });

    static final Wire<SeriesSummary> SUMMARY = new Wire<>(
            (summary, out) -> {
                ByteBuffersDataOutput bytes = new ByteBuffersDataOutput();
                summary.write(bytes);
                TEXT.write(summary.info().name(), out);
                writeBytes(bytes.toArrayCopy(), out);
            },
            in -> SeriesSummary.read(TEXT.read(in), new BytesRef(readBytes(in))));

    private static final Wire<Hit.Confirmation> CONFIRMATION = new Wire<>(
            (point, out) -> {
                out.writeLong(point.offset());
                TIME.write(point.time(), out);
            },
            in -> new Hit.Confirmation(in.readLong(), TIME.read(in)));

    private static final Wire<Hit.Stretch> STRETCH = new Wire<>(
            (stretch, out) -> {
                TEXT.write(stretch.series(), out);
                out.writeLong(stretch.start());
                out.writeLong(stretch.length());
                DOUBLES.write(stretch.values(), out);
                DOUBLE.writeOptional(stretch.similarity(), out);
            },
            in -> new Hit.Stretch(TEXT.read(in), in.readLong(), in.readLong(), doubles(in), DOUBLE.readOptional(in)));

    private static final Wire<Omissions> OMISSIONS = new Wire<>(
            (omissions, out) -> {
                out.writeBoolean(omissions.narrowly());
                out.writeLong(omissions.uneven());
            },
            in -> new Omissions(in.readBoolean(), in.readLong()));

    static final Wire<Hit> HIT = new Wire<>(Wire::writeHit, Wire::readHit);
    static final Wire<Call.HitList> HIT_LIST = new Wire<>(
            (page, out) -> {
                HIT.list().write(page.hits(), out);
                OMISSIONS.write(page.omissions(), out);
            },
            in -> new Call.HitList(HIT.list().read(in), OMISSIONS.read(in)));

    static final Wire<ShardResult> RESULT = new Wire<>(Wire::writeResult, Wire::readResult);

    static final Wire<Match> MATCH = new Wire<>(
            (match, out) -> {
                out.writeDouble(match.score());
                out.writeByte(match.tie().group());
                out.writeLong(match.tie().rank());
                out.writeDouble(match.tie().high());
                out.writeDouble(match.tie().low());
                TEXT.write(match.series(), out);
                out.writeLong(match.start());
                out.writeLong(match.length());
                out.writeDouble(match.distance());
                out.writeLong(match.anchor());
                LONG.list().writeOptional(match.turns(), out);
                out.writeBoolean(match.flipped());
                out.writeBoolean(match.unconfirmed());
            },
            in -> new Match(
                    in.readDouble(),
                    new SecondarySortKey(in.readByte(), in.readLong(), in.readDouble(), in.readDouble()),
                    TEXT.read(in),
                    in.readLong(),
                    in.readLong(),
                    in.readDouble(),
                    Match.NO_DOC,
                    in.readLong(),
                    LONG.list().readOptional(in),
                    in.readBoolean(),
                    in.readBoolean(),
                    null));

    static final Wire<IndexView.Size> SIZE = new Wire<>(
            (size, out) -> {
                out.writeLong(size.series());
                out.writeLong(size.points());
                out.writeLong(size.segments());
            },
            in -> new IndexView.Size(in.readLong(), in.readLong(), in.readLong()));

    static final Wire<Call.Coverage> COVERAGE = new Wire<>(
            (coverage, out) -> {
                out.writeBoolean(coverage.chosen());
                out.writeBoolean(coverage.onClock());
            },
            in -> new Call.Coverage(in.readBoolean(), in.readBoolean()));

    static final Wire<Call.PointPage> POINT_PAGE = new Wire<>(
            (page, out) -> {
                ByteBuffer bytes = ByteBuffer.allocate(2 * Long.BYTES * page.times().length);
                bytes.asLongBuffer().put(page.times());
                bytes.asDoubleBuffer().put(page.times().length, page.values());
                writeBytes(bytes.array(), out);
            },
            in -> {
                ByteBuffer bytes = ByteBuffer.wrap(readBytes(in));
                int count = bytes.capacity() / (2 * Long.BYTES);
                Call.PointPage page = new Call.PointPage(new long[count], new double[count]);
                bytes.asLongBuffer().get(page.times());
                bytes.asDoubleBuffer().get(count, page.values());
                return page;
            });

    static final Wire<Call.WholeSeries> WHOLE_SERIES = new Wire<>(
            (series, out) -> {
                TEXT.write(series.name(), out);
                POINT_PAGE.write(series.points(), out);
            },
            in -> new Call.WholeSeries(TEXT.read(in), POINT_PAGE.read(in)));

    static final Wire<Overview> OVERVIEW = new Wire<>(
            (overview, out) -> {
                TEXT.write(overview.series(), out);
                LONG.list().write(overview.offsets(), out);
                TIME.list().write(overview.times(), out);
                DOUBLES.write(overview.values(), out);
            },
            in -> new Overview(
                    TEXT.read(in),
                    new LongArrayList(LONG.list().read(in)),
                    TIME.list().read(in),
                    doubles(in)));

    void write(T value, DataOutputStream out) throws IOException {
        writer.write(value, out);
    }

    T read(DataInputStream in) throws IOException {
        return reader.apply(in);
    }

    private void writeOptional(@Nullable T value, DataOutputStream out) throws IOException {
        out.writeBoolean(value != null);
        if (value != null) {
            write(value, out);
        }
    }

    private @Nullable T readOptional(DataInputStream in) throws IOException {
        return in.readBoolean() ? read(in) : null;
    }

    /** A value as a whole message, which starts with a byte for its version. */
    byte[] toBytes(int version, T value) throws IOException {
        return toBytes(version, value, new ByteArrayOutputStream());
    }

    byte[] toBytes(int version, T value, ByteArrayOutputStream buffer) throws IOException {
        buffer.write(version);
        write(value, new DataOutputStream(buffer));
        return buffer.toByteArray();
    }

    static int version(byte[] message) throws IOException {
        if (message.length == 0) {
            throw new IOException("a message is empty");
        }
        return Byte.toUnsignedInt(message[0]);
    }

    /** Reads a whole message, whose {@link #version} the caller has checked. */
    T fromBytes(byte[] message) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(message, 1, message.length - 1));
        T value;
        try {
            value = read(in);
        } catch (EOFException e) {
            throw new IOException("a message ends too soon; run the same release of the client and the plugin", e);
        }
        if (in.available() > 0) {
            throw new IOException(
                    "a message has more in it than this release reads; upgrade the plugin and the client");
        }
        return value;
    }

    Wire<List<T>> list() {
        return new Wire<>(
                (all, out) -> {
                    out.writeInt(all.size());
                    for (T item : all) {
                        write(item, out);
                    }
                },
                in -> {
                    List<T> all = new ArrayList<>();
                    for (int left = in.readInt(); left > 0; left--) {
                        all.add(read(in));
                    }
                    return all;
                });
    }

    static void writeBytes(byte[] bytes, DataOutputStream out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    static byte[] readBytes(DataInputStream in) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > in.available()) {
            throw new EOFException();
        }
        return in.readNBytes(length);
    }

    static DoubleList doubles(DataInputStream in) throws IOException {
        return new DoubleArrayList(DOUBLES.read(in));
    }

    private static void writeHit(Hit hit, DataOutputStream out) throws IOException {
        TEXT.write(hit.series(), out);
        out.writeLong(hit.start());
        TIME.write(hit.from(), out);
        TIME.write(hit.to(), out);
        out.writeDouble(hit.distance());
        DOUBLES.write(hit.values(), out);
        hit.details().write(out);
        DOUBLES.writeOptional(hit.next(), out);
        out.writeLong(hit.length());
        DOUBLE.writeOptional(hit.similarity(), out);
        LONG.list().writeOptional(hit.turns(), out);
        CONFIRMATION.writeOptional(hit.confirmed(), out);
        DOUBLE.writeOptional(hit.nextFrom(), out);
        out.writeBoolean(hit.flipped());
        STRETCH.list().write(hit.channels(), out);
    }

    private static Hit readHit(DataInputStream in) throws IOException {
        return new Hit(
                TEXT.read(in),
                in.readLong(),
                TIME.read(in),
                TIME.read(in),
                in.readDouble(),
                doubles(in),
                HitDetails.read(in).renaming(),
                in.readBoolean() ? doubles(in) : null,
                in.readLong(),
                DOUBLE.readOptional(in),
                LONG.list().readOptional(in),
                CONFIRMATION.readOptional(in),
                DOUBLE.readOptional(in),
                in.readBoolean(),
                STRETCH.list().read(in));
    }

    private static void writeResult(ShardResult result, DataOutputStream out) throws IOException {
        Plan plan = result.plan();
        MATCH.list().write(result.matches(), out);
        HIT.list().write(result.hits(), out);
        out.writeLong(result.total());
        out.writeUTF(plan.strategy().name());
        out.writeLong(plan.windows());
        out.writeLong(plan.candidates());
        out.writeInt(plan.grams());
        out.writeLong(plan.postings());
        out.writeUTF(plan.kernels());
        OMISSIONS.write(result.omissions(), out);
    }

    private static ShardResult readResult(DataInputStream in) throws IOException {
        return new ShardResult(
                MATCH.list().read(in),
                HIT.list().read(in),
                in.readLong(),
                new Plan(
                        Strategy.valueOf(in.readUTF()),
                        in.readLong(),
                        in.readLong(),
                        in.readInt(),
                        in.readLong(),
                        in.readUTF()),
                OMISSIONS.read(in));
    }
}
