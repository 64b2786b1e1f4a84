package org.shapeseek.scan;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.StreamRecognizer;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.series.TimeKind;
import org.shapeseek.view.View;

/** The queries of a scan that see the series through one view, with the same channels, and so share their points and one recognizer. */
final class QueryGroup {
    final View view;
    final List<ScanQuery> queries;
    final @Nullable ScanChannels channels;

    /** The matchers of the queries that compare consecutive points, and for each the place of its query. */
    final List<Matcher> matchers = new ArrayList<>();

    final IntArrayList owners = new IntArrayList();

    /** For each query, the place of its first matcher. */
    final IntArrayList firstMatchers = new IntArrayList();

    final Supplier<StreamRecognizer> recognizers;
    final long recognizerBytes;
    final int shortest;
    final int longest;
    private final Map<BitSet, BitSet> choices = new HashMap<>();

    QueryGroup(View view, List<ScanQuery> queries, @Nullable ScanChannels channels) {
        this.channels = channels;
        this.view = view;
        this.queries = queries;
        for (int i = 0; i < queries.size(); i++) {
            firstMatchers.add(matchers.size());
            for (Matcher matcher : queries.get(i).pipeline.windowMatchers()) {
                matchers.add(matcher);
                owners.add(i);
            }
        }
        longest = queries.stream().mapToInt(query -> query.spec.longest()).max().orElseThrow();
        Supplier<StreamRecognizer> automaton =
                matchers.isEmpty() ? null : matchers.getFirst().recognizers(matchers);
        if (automaton != null) {
            recognizers = automaton;
            recognizerBytes = ScanMemory.RECOGNIZER_BYTES
                    + (long) ScanMemory.LENGTH_BYTES
                            * (matchers.size() - owners.intStream().distinct().count());
        } else {
            SplitRecognizer split = new SplitRecognizer(queries, matchers);
            recognizers = split;
            recognizerBytes = ScanMemory.RECOGNIZER_BYTES + split.bytes;
        }
        shortest = queries.stream()
                .flatMap(query -> query.matchers.stream())
                .mapToInt(Matcher::length)
                .min()
                .orElse(1);
    }

    /** The places of the queries that search a series. Series with the same queries share the set. */
    BitSet choose(String name, Map<String, String> labels, Supplier<TimeKind> kind) {
        BitSet chosen = new BitSet();
        for (int i = 0; i < queries.size(); i++) {
            SeriesSelection where = queries.get(i).spec.where();
            chosen.set(i, where.names(name, labels) && (!where.isTimed() || where.suits(kind.get())));
        }
        return choices.computeIfAbsent(chosen, same -> same);
    }
}
