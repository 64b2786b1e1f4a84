package org.shapeseek.search;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeseek.index.ChunkReader;
import org.shapeseek.index.Chunks;
import org.shapeseek.index.Snapshot;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Parameterized;
import org.shapeseek.query.Hit;

/** Reads what a hit shows and a match lacks: its values and times. */
final class Hits {
    private Hits() {}

    static List<Hit> load(Snapshot snapshot, Matcher matcher, List<Match> matches) throws IOException {
        Chunks chunks = new Chunks(snapshot);
        Hit[] hits = new Hit[matches.size()];
        int[] inIndexOrder = IntStream.range(0, hits.length).toArray();
        IntArrays.quickSort(
                inIndexOrder,
                (a, b) -> Integer.compare(matches.get(a).doc(), matches.get(b).doc()));
        for (int i : inIndexOrder) {
            hits[i] = load(chunks.at(matches.get(i).doc()), matcher, matches.get(i));
        }
        return List.of(hits);
    }

    private static Hit load(ChunkReader chunk, Matcher matcher, Match match) throws IOException {
        int from = (int) (match.start() - chunk.start());
        int to = from + matcher.length();
        double[] values = Arrays.copyOfRange(chunk.values(from, to), from, to);
        return new Hit(
                match.series(),
                match.start(),
                chunk.time(from),
                chunk.time(to - 1),
                match.distance(),
                DoubleList.of(values),
                matcher instanceof Parameterized renamer ? renamer.renaming(values) : null);
    }
}
