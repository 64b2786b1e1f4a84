package org.shapeseek.cluster;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.shard.Call;
import org.shapeseek.shard.Questions.About;
import org.shapeseek.shard.Questions.Before;
import org.shapeseek.shard.Questions.Nothing;
import org.shapeseek.shard.Questions.Range;
import org.shapeseek.text.Text;

/** Reads series from their shards. */
class ClusterSeriesReader implements SeriesReader {
    private static final int PAGE = 100_000;

    final ShardCaller shards;
    private final Profile profile;

    ClusterSeriesReader(ShardCaller shards, Profile profile) {
        this.shards = shards;
        this.profile = profile;
    }

    /** The answers about a series that is known to be there. */
    <Q, A> List<A> about(Call<About<Q>, A> call, String series, Q question) throws IOException {
        return shards.gather(call, new About<>(series, About.ANY_GENERATION, question));
    }

    @Override
    public Profile profile() {
        return profile;
    }

    @Override
    public @Nullable SeriesSummary summary(String name) throws IOException {
        return name.length() > Short.MAX_VALUE / 2
                ? null
                : about(Call.SUMMARY, name, Nothing.NOTHING).stream()
                        .findFirst()
                        .orElse(null);
    }

    @Override
    public long countBefore(SeriesInfo series, long key) throws IOException {
        return key > series.to().key()
                ? series.points()
                : about(Call.COUNT_BEFORE, series.name(), new Before(key)).getFirst();
    }

    @Override
    public PointReader read(String name, long from, long to) {
        return new PointReader() {
            private long next = from;
            private PointReader page = (_, _, _, _) -> 0;
            private long pageEnd = from;

            @Override
            public int read(long[] times, double[] values, int offset, int max) throws IOException {
                if (next == pageEnd && next < to) {
                    Range range = new Range(next, Math.min(to, next + PAGE));
                    Call.PointPage points = about(Call.POINTS, name, range).stream()
                            .findFirst()
                            .orElseThrow(() -> new IOException("no shard has the points of " + Text.quote(name)));
                    page = PointReader.of(points.times(), points.values(), points.times().length);
                    pageEnd = range.to();
                }
                int count = page.read(times, values, offset, max);
                next += count;
                return count;
            }
        };
    }
}
