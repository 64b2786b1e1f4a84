package org.shapeseek.engine;

import java.io.IOException;
import org.shapeseek.index.write.SeriesWriter;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** How many more series one change may create. It must be asked before the change creates any. */
final class SeriesQuota {
    static final long UNLIMITED = Long.MAX_VALUE;

    private final SeriesWriter changes;
    private final long limit;

    /** It is negative until the series have been counted, which only a change that creates one needs. */
    private long count = -1;

    SeriesQuota(SeriesWriter changes, long limit) {
        this.changes = changes;
        this.limit = limit;
    }

    boolean isLimited() {
        return limit != UNLIMITED;
    }

    /** Whether storing this series counts against the limit. */
    boolean counts(SeriesSource series) throws IOException {
        return isLimited() && series.size() > 0 && !changes.stored().contains(series.name());
    }

    /** Takes room for a series, if it is new. */
    void take(SeriesSource series) throws IOException {
        if (counts(series)) {
            take(1, series.name());
        }
    }

    /** Takes room for so many new series, of which one is named, or refuses them all. */
    synchronized void take(long more, String example) throws IOException {
        count = count < 0 ? changes.seriesCount() : count;
        if (more > limit - count) {
            throw new ShapeseekException(
                    ShapeseekException.Code.TOO_LARGE,
                    null,
                    "cannot create " + Text.quote(example) + ": the index may have at most " + Text.grouped(limit)
                            + " series; delete some, or raise the server's --max-series");
        }
        count += more;
    }
}
