package org.shapeseek.cluster;

import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.Profile;
import org.shapeseek.index.Stored;
import org.shapeseek.index.Summary;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.Text;
import org.shapeseek.shard.Call;

/** Reads series from their shards. */
class RemoteSeries implements Stored {
    private static final int PAGE = 100_000;

    final Shards shards;
    private final Profile profile;

    RemoteSeries(Shards shards, Profile profile) {
        this.shards = shards;
        this.profile = profile;
    }

    /** The answers about a series that is known to be there. */
    <A> List<A> about(Call<Call.About, A> call, String series, Long... numbers) throws IOException {
        return shards.gather(call, new Call.About(series, 0, List.of(numbers)));
    }

    @Override
    public Profile profile() {
        return profile;
    }

    @Override
    public @Nullable Summary summary(String name) throws IOException {
        return name.length() > Short.MAX_VALUE / 2
                ? null
                : about(Call.SUMMARY, name).stream().findFirst().orElse(null);
    }

    @Override
    public long countBefore(SeriesInfo series, long key) throws IOException {
        return key > series.to().key()
                ? series.points()
                : about(Call.COUNT_BEFORE, series.name(), key).getFirst();
    }

    @Override
    public PointReader read(String name, long from, long to) {
        return new PointReader() {
            private long next = from;
            private Iterator<Long> page = Collections.emptyIterator();

            @Override
            public int read(long[] times, double[] values, int offset, int max) throws IOException {
                if (!page.hasNext() && next < to) {
                    page = about(Call.POINTS, name, next, Math.min(to, next + PAGE))
                            .iterator();
                    if (!page.hasNext()) {
                        throw new IOException("no shard has the points of " + Text.quote(name));
                    }
                }
                int count = 0;
                for (; count < max && page.hasNext(); count++, next++) {
                    times[offset + count] = page.next();
                    values[offset + count] = Double.longBitsToDouble(page.next());
                }
                return count;
            }
        };
    }
}
