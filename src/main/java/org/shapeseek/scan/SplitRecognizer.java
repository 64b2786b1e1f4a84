package org.shapeseek.scan;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.StreamRecognizer;

/** Finds a group's patterns where no one recognizer takes them all. The lengths of one pattern go to their own, if they have one, and the rest to verifiers. */
final class SplitRecognizer implements Supplier<StreamRecognizer> {
    /** Some of the group's matchers, by their places, and the means to find them. */
    private record Part(IntArrayList places, Supplier<StreamRecognizer> recognizers) {}

    private final List<Part> parts = new ArrayList<>();

    /** About how much memory each series takes. */
    final long bytes;

    /** The matchers are those of the queries' windows, one query after another. */
    SplitRecognizer(List<ScanQuery> queries, List<Matcher> matchers) {
        IntArrayList rest = new IntArrayList();
        long shared = 0;
        int next = 0;
        for (ScanQuery query : queries) {
            int first = next;
            next += query.pipeline.windowMatchers().size();
            Map<Boolean, List<Integer>> ways = IntStream.range(first, next)
                    .boxed()
                    .collect(Collectors.partitioningBy(place -> query.spec.isFlipped(place - first)));
            for (List<Integer> places : ways.values()) {
                List<Matcher> lengths = places.stream().map(matchers::get).toList();
                Supplier<StreamRecognizer> own =
                        lengths.size() > 1 ? lengths.getFirst().recognizers(lengths) : null;
                if (own == null) {
                    rest.addAll(places);
                } else {
                    parts.add(new Part(new IntArrayList(places), own));
                    shared += ScanMemory.RECOGNIZER_BYTES + (long) ScanMemory.LENGTH_BYTES * lengths.size();
                }
            }
        }
        List<Matcher> verified = rest.intStream().mapToObj(matchers::get).toList();
        if (!verified.isEmpty()) {
            parts.add(new Part(rest, new VerifyingRecognizer(verified)));
        }
        bytes = shared
                + verified.stream()
                        .mapToLong(matcher -> ScanMemory.RECOGNIZER_BYTES + (long) Integer.BYTES * matcher.length())
                        .sum();
    }

    @Override
    public StreamRecognizer get() {
        StreamRecognizer[] own =
                parts.stream().map(part -> part.recognizers.get()).toArray(StreamRecognizer[]::new);
        return (values, at, found) -> {
            for (int i = 0; i < own.length; i++) {
                own[i].step(values, at, new Renumbered(parts.get(i).places, found));
            }
        };
    }

    private record Renumbered(IntArrayList places, StreamRecognizer.Found found) implements StreamRecognizer.Found {
        @Override
        public double ceiling(int pattern) {
            return found.ceiling(places.getInt(pattern));
        }

        @Override
        public void match(int pattern, double distance) throws IOException {
            found.match(places.getInt(pattern), distance);
        }
    }
}
