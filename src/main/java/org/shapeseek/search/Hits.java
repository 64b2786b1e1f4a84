package org.shapeseek.search;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeseek.index.ChunkReader;
import org.shapeseek.index.Chunks;
import org.shapeseek.index.Snapshot;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Parameterized;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Watch;

/** Reads what a hit shows and a match lacks: its values, its times, and what came next. It belongs to one thread. */
final class Hits {
    private final Snapshot snapshot;
    private final Matcher matcher;
    private final int horizon;
    private final Chunks ahead;

    Hits(Snapshot snapshot, Matcher matcher, int horizon) {
        this.snapshot = snapshot;
        this.matcher = matcher;
        this.horizon = horizon;
        this.ahead = new Chunks(snapshot);
    }

    /** The hits of some matches, whose values are not read until they are asked for. A shard often needs only their places. */
    final class Unread extends AbstractList<Hit> {
        private final List<Match> matches;
        private final Watch watch;

        private Unread(List<Match> matches, Watch watch) {
            this.matches = matches;
            this.watch = watch;
        }

        List<Place> places() {
            return matches.stream()
                    .map(match -> new Place(match.series(), match.start(), match.distance()))
                    .toList();
        }

        /** Reads them all, which is quicker than one by one. */
        List<Hit> read() throws IOException {
            return Hits.this.read(matches, watch);
        }

        @Override
        public Hit get(int i) {
            try {
                return Hits.this.read(List.of(matches.get(i)), watch).getFirst();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public int size() {
            return matches.size();
        }
    }

    Unread load(List<Match> matches, Watch watch) {
        return new Unread(matches, watch);
    }

    /** The hits at those of these places whose series are in the snapshot. */
    List<Hit> at(List<Place> places, Watch watch) throws IOException {
        Chunks chunks = new Chunks(snapshot);
        List<Hit> hits = new ArrayList<>();
        String series = "";
        boolean here = false;
        for (Place place : places.stream()
                .sorted(Comparator.comparing(Place::series).thenComparingLong(Place::start))
                .toList()) {
            watch.check();
            if (!place.series().equals(series)) {
                series = place.series();
                here = snapshot.summary(series) != null;
            }
            if (here) {
                ChunkReader chunk = chunks.owning(series, place.start());
                hits.add(load(chunk, (int) (place.start() - chunk.start()), place.distance()));
            }
        }
        return hits;
    }

    private List<Hit> read(List<Match> matches, Watch watch) throws IOException {
        Chunks chunks = new Chunks(snapshot);
        Hit[] hits = new Hit[matches.size()];
        int[] inIndexOrder = IntStream.range(0, hits.length).toArray();
        IntArrays.quickSort(
                inIndexOrder,
                (a, b) -> Integer.compare(matches.get(a).doc(), matches.get(b).doc()));
        for (int i : inIndexOrder) {
            watch.check();
            ChunkReader chunk = chunks.at(matches.get(i).doc());
            hits[i] = load(
                    chunk,
                    (int) (matches.get(i).start() - chunk.start()),
                    matches.get(i).distance());
        }
        return List.of(hits);
    }

    /** The hit that starts at this offset of a chunk. */
    Hit load(ChunkReader chunk, int from, double distance) throws IOException {
        int to = from + matcher.length();
        double[] values = Arrays.copyOfRange(chunk.values(from, to), from, to);
        return new Hit(
                chunk.series(),
                chunk.start() + from,
                chunk.time(from),
                chunk.time(to - 1),
                distance,
                DoubleList.of(values),
                matcher instanceof Parameterized renamer ? renamer.renaming(values) : null,
                horizon == 0 ? null : DoubleList.of(following(chunk, to)));
    }

    private double[] following(ChunkReader chunk, int from) throws IOException {
        if (from + horizon <= chunk.points()) {
            return Arrays.copyOfRange(chunk.values(from, from + horizon), from, from + horizon);
        }
        long start = chunk.start() + from;
        double[] next = new double[(int) Math.min(horizon, snapshot.points(chunk) - start)];
        ahead.read(chunk.series(), start, start + next.length).fill(new long[next.length], next, 0, next.length);
        return next;
    }
}
