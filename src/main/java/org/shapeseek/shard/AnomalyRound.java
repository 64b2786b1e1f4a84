package org.shapeseek.shard;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.discovery.anomaly.AnomalyFinder;
import org.shapeseek.discovery.compare.Corpus;
import org.shapeseek.discovery.compare.Job;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.read.ViewedSeries;
import org.shapeseek.query.Anomaly;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.QueryCodec;
import org.shapeseek.search.SnapshotView;
import org.shapeseek.sweep.Kernels;

/**
 * Asks each shard to search its own among some series for anomalies, each against itself. A round is kept short, since a
 * reply and a point in time both have a time limit. The client asks again for the series that were not reached.
 *
 * @param startMillis after so long, a shard starts no further series
 * @param endMillis after so long, it gives up the one that it is searching
 */
public record AnomalyRound(DiscoverySpec spec, List<String> names, long startMillis, long endMillis) {
    /**
     * What one shard did.
     *
     * @param givenUp the series that need more time or memory than it has
     */
    public record Reply(List<Anomaly> anomalies, List<String> searched, List<String> givenUp) {}

    static final Wire<AnomalyRound> WIRE = new Wire<>(
            (round, out) -> {
                QueryCodec.writeAnomalies(round.spec, out);
                Wire.TEXT.list().write(round.names, out);
                out.writeLong(round.startMillis);
                out.writeLong(round.endMillis);
            },
            in -> new AnomalyRound(
                    QueryCodec.readAnomalies(in), Wire.TEXT.list().read(in), in.readLong(), in.readLong()));

    private static final Wire<Anomaly.Window> WINDOW = new Wire<>(
            (window, out) -> {
                Wire.TEXT.write(window.series(), out);
                out.writeLong(window.start());
                Wire.TIME.write(window.from(), out);
                Wire.TIME.write(window.to(), out);
                Wire.DOUBLES.write(window.values(), out);
            },
            in -> new Anomaly.Window(
                    Wire.TEXT.read(in), in.readLong(), Wire.TIME.read(in), Wire.TIME.read(in), Wire.doubles(in)));

    private static final Wire<Anomaly> ANOMALY = new Wire<>(
            (anomaly, out) -> {
                WINDOW.write(anomaly.window(), out);
                out.writeDouble(anomaly.distance());
                out.writeDouble(anomaly.score());
                out.writeDouble(anomaly.typical());
                WINDOW.write(anomaly.nearest(), out);
            },
            in -> new Anomaly(WINDOW.read(in), in.readDouble(), in.readDouble(), in.readDouble(), WINDOW.read(in)));

    static final Wire<Reply> REPLY = new Wire<>(
            (reply, out) -> {
                ANOMALY.list().write(reply.anomalies, out);
                Wire.TEXT.list().write(reply.searched, out);
                Wire.TEXT.list().write(reply.givenUp, out);
            },
            in -> new Reply(
                    ANOMALY.list().read(in),
                    Wire.TEXT.list().read(in),
                    Wire.TEXT.list().read(in)));

    private static final class OutOfTimeException extends RuntimeException {}

    /** Searches on one thread. A shard that has any of the series searches or gives up at least one. */
    Reply answer(SnapshotView view, Cancellation outer, LongConsumer reserve) throws IOException {
        long started = System.nanoTime();
        Cancellation timed = () -> {
            outer.check();
            if (millisSince(started) >= endMillis) {
                throw new OutOfTimeException();
            }
        };
        SeriesReader viewed = ViewedSeries.of(view, spec.where().view(), timed);
        Job job = new Job(Kernels.fastest(), 1, timed, _ -> {});
        AnomalyFinder finder = new AnomalyFinder(viewed, spec);
        List<String> searched = new ArrayList<>();
        List<String> givenUp = new ArrayList<>();
        long reserved = 0;
        for (String name : names) {
            if (!view.contains(name)) {
                continue;
            }
            try {
                SeriesSummary seen = viewed.summary(name);
                long points = seen == null ? 0 : seen.info().points();
                long bytes = AnomalyFinder.bytes(spec, points);
                boolean fits = points <= Corpus.MAX_POINTS
                        && bytes <= Runtime.getRuntime().maxMemory() / 4;
                if (seen != null && fits) {
                    reserve.accept(Math.max(0, bytes - reserved));
                    reserved = Math.max(reserved, bytes);
                    finder.search(List.of(seen.info()), job);
                }
                (fits ? searched : givenUp).add(name);
            } catch (OutOfTimeException _) {
                givenUp.add(name);
                // Those of its anomalies that were kept may have pushed out others, so the rest is asked for again.
                return new Reply(List.of(), List.of(), givenUp);
            }
            if (millisSince(started) >= startMillis) {
                break;
            }
        }
        return new Reply(finder.greatest(), searched, givenUp);
    }

    private static long millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos);
    }
}
