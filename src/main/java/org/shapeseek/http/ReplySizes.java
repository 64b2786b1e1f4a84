package org.shapeseek.http;

import java.util.List;
import java.util.Map;
import org.shapeseek.match.Matcher;
import org.shapeseek.query.AnomalyResult;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.query.Example;
import org.shapeseek.query.Hit;
import org.shapeseek.query.LengthRange;
import org.shapeseek.query.MotifResult;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesPage;

/** Estimates the bytes of heap that an answer takes until it has been written. */
final class ReplySizes {
    /** A time and a value. */
    static final long POINT = 48;

    /** The objects of a hit or of a listed series, without its values or text. */
    private static final long ITEM = 250;

    private static final long MAP_ENTRY = 88;
    private static final long VALUE_AS_TEXT = 100;

    private ReplySizes() {}

    /** The most that a search can return, where a pattern may be this long. */
    static long atMost(SearchSpec query, int maxLength) {
        long length = mostValues(query, maxLength);
        long details = query.hasDetails() ? length * MAP_ENTRY : 0;
        long pattern = query.example() == null
                ? 0
                : Math.min(query.maxPattern(Matcher.MAX_LENGTH), patternLength(query, maxLength));
        return Double.BYTES * pattern
                + query.limit()
                        * (ITEM
                                + Double.BYTES * (length + query.horizon())
                                + details
                                + channels(query) * (ITEM + Double.BYTES * channelValues(length)));
    }

    /** A glob may stand for as many channels as a search can have. */
    private static long channels(SearchSpec query) {
        List<ChannelEntry> entries = query.channels().entries();
        return entries.stream().anyMatch(entry -> entry.path().glob() != null)
                ? ChannelEntry.MAX_ENTRIES
                : entries.size();
    }

    /** A channel's rate is not known beforehand. One that is denser still is counted once the result is there. */
    private static long channelValues(long length) {
        return Math.max(length, SearchSpec.MAX_RUN_VALUES);
    }

    /** The most values in a hit. A search that asks for more than is allowed will be refused, and take no room. */
    private static long mostValues(SearchSpec query, int maxLength) {
        if (query.joinsRuns()) {
            return SearchSpec.MAX_RUN_VALUES;
        }
        LengthRange stretch = query.stretch();
        return (query.swing() == null ? 1L : 2L)
                * Math.min(
                        Math.min(maxLength, query.maxWindow(Matcher.MAX_LENGTH)),
                        stretch != null ? stretch.longest() : patternLength(query, maxLength));
    }

    private static int patternLength(SearchSpec query, int maxLength) {
        return switch (query.example()) {
            case null -> query.length();
            case Example.At at -> at.length();
            case Example.Last last -> last.length();
            case Example.Between _ -> maxLength;
        };
    }

    /** The most that one hit of a stream takes, with its line of text. */
    static long ofStreamedHit(SearchSpec query, int maxLength) {
        long length = mostValues(query, maxLength);
        return VALUE_AS_TEXT * (length + query.horizon() + channels(query) * channelValues(length));
    }

    static long of(SearchResult result) {
        long bytes = result.pattern() == null
                ? 0
                : (long) Double.BYTES * result.pattern().size();
        return bytes + result.hits().stream().mapToLong(ReplySizes::of).sum();
    }

    static long of(Hit hit) {
        long values = (long) hit.values().size()
                + (hit.next() == null ? 0 : hit.next().size());
        long bytes = ITEM + Double.BYTES * values + MAP_ENTRY * hit.details().size();
        for (Hit.Stretch channel : hit.channels()) {
            bytes += ITEM + (long) Double.BYTES * channel.values().size();
        }
        return bytes;
    }

    static long of(AnomalyResult result) {
        return result.anomalies().stream()
                .mapToLong(anomaly ->
                        2 * (ITEM + (long) Double.BYTES * anomaly.window().length()))
                .sum();
    }

    static long of(MotifResult result) {
        return result.motifs().stream().mapToLong(motif -> motif.hits().size()).sum()
                * (ITEM + (long) Double.BYTES * result.duration());
    }

    static long of(SeriesPage page) {
        long bytes = 0;
        for (SeriesInfo info : page.series()) {
            bytes += ITEM + info.name().length();
            for (Map.Entry<String, String> label : info.labels().entrySet()) {
                bytes += 2 * MAP_ENTRY
                        + label.getKey().length()
                        + label.getValue().length();
            }
        }
        return bytes;
    }
}
