package org.shapeseek.index.read;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.TimeKeys;

/** Keeps the latest pages of a reader whose every read is costly, for callers that go back and forth. It belongs to one thread. */
public final class PagedSeriesReader implements SeriesReader {
    private record Key(String series, long number) {}

    @SuppressWarnings("ArrayRecordComponent") // Pages are never compared.
    private record Page(long[] times, double[] values) {}

    private final SeriesReader source;
    private final int maxPages;
    private final int pagePoints;
    private final SequencedMap<Key, Page> pages = new LinkedHashMap<>();
    private final Map<String, Optional<SeriesSummary>> summaries = new HashMap<>();

    /** It keeps so many pages, of a megabyte each. */
    public PagedSeriesReader(SeriesReader source, int maxPages) {
        this(source, maxPages, 1 << 16);
    }

    public PagedSeriesReader(SeriesReader source, int maxPages, int pagePoints) {
        this.pagePoints = pagePoints;
        this.source = source;
        this.maxPages = maxPages;
    }

    @Override
    public Profile profile() throws IOException {
        return source.profile();
    }

    @Override
    public @Nullable SeriesSummary summary(String name) throws IOException {
        Optional<SeriesSummary> summary = summaries.get(name);
        if (summary == null) {
            summary = Optional.ofNullable(source.summary(name));
            summaries.put(name, summary);
        }
        return summary.orElse(null);
    }

    @Override
    public long countBefore(SeriesInfo series, long key) throws IOException {
        if (series.points() <= pagePoints) {
            Page only = page(new Key(series.name(), 0));
            return TimeKeys.countBefore(only.times, only.times.length, key);
        }
        for (Map.Entry<Key, Page> kept : pages.entrySet()) {
            long[] times = kept.getValue().times;
            if (kept.getKey().series.equals(series.name()) && times[0] < key && key <= times[times.length - 1]) {
                return kept.getKey().number * pagePoints + TimeKeys.countBefore(times, times.length, key);
            }
        }
        return source.countBefore(series, key);
    }

    @Override
    public PointReader read(String name, long from, long to) {
        return new PointReader() {
            private long next = from;

            @Override
            public int read(long[] times, double[] values, int offset, int max) throws IOException {
                int first = (int) (next % pagePoints);
                int count = (int) Math.min(Math.min(max, pagePoints - first), to - next);
                if (count > 0) {
                    Page page = page(new Key(name, next / pagePoints));
                    System.arraycopy(page.times, first, times, offset, count);
                    System.arraycopy(page.values, first, values, offset, count);
                    next += count;
                }
                return count;
            }
        };
    }

    private Page page(Key key) throws IOException {
        Page page = pages.get(key);
        if (page == null) {
            long from = key.number * pagePoints;
            int count = (int)
                    Math.min(pagePoints, require(key.series, "series").info().points() - from);
            page = new Page(new long[count], new double[count]);
            source.read(key.series, from, from + count).fill(page.times, page.values, 0, count);
        }
        pages.putLast(key, page);
        if (pages.size() > maxPages) {
            pages.pollFirstEntry();
        }
        return page;
    }
}
