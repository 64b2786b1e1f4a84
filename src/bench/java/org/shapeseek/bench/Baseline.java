package org.shapeseek.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;

/** A paper's scan: one thread, over values that are already in memory. */
@FunctionalInterface
interface Baseline {
    /** Takes the matches. */
    @FunctionalInterface
    interface Sink {
        void match(int start, int distance);
    }

    void search(double[] text, double[] pattern, Sink sink);

    /** The scans that answer a query, of which the fastest counts. {@code nearest} is given its final threshold. */
    static List<Baseline> of(JsonNode query, int threshold) {
        int delta = query.path("delta").asInt(Integer.MAX_VALUE);
        int gamma = query.path("gamma").asInt(Integer.MAX_VALUE);
        return switch (query.get("mode").asText()) {
            case "exact" ->
                IntStream.range(0, Sbndm2.FILTERS.size())
                        .<Baseline>mapToObj(
                                filter -> (text, pattern, sink) -> Sbndm2.search(text, pattern, filter, sink))
                        .toList();
            case "delta-gamma" -> List.of(new RankSlide(delta, gamma));
            case "nearest" -> List.of(new RankSlide(delta, threshold));
            case "almost" -> List.of(new Fingerprint(query.get("tolerance").asDouble()));
            default ->
                List.of(new Dgapm(
                        delta,
                        gamma,
                        query.at("/alphabet/0").asInt(),
                        query.at("/alphabet/1").asInt()));
        };
    }
}
