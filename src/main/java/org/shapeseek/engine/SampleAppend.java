package org.shapeseek.engine;

import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleSortedMap;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.util.IOSupplier;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.DamageReport;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.write.SeriesWriter;
import org.shapeseek.ingest.prometheus.Rejections;
import org.shapeseek.ingest.prometheus.Samples;
import org.shapeseek.series.PointCursor;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.series.Written;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/** Appends samples to many series in one change. What cannot be stored is left out, and takes nothing else with it. */
record SampleAppend(List<Samples> all, long maxSeries, Rejections rejections) {
    Set<String> names() {
        return all.stream().map(samples -> samples.name).collect(Collectors.toSet());
    }

    void apply(SeriesWriter changes) throws IOException {
        SeriesQuota quota = new SeriesQuota(changes, maxSeries);
        BatchAppend.eachSeries(
                changes,
                all.stream().filter(samples -> !changes.isDone(samples.name)).toList(),
                samples -> {
                    IOSupplier<Written> append;
                    try {
                        append = changes.planAppend(newPoints(changes.stored(), quota, samples), _ -> {});
                    } catch (ShapeseekException e) {
                        if (!isLasting(e)) {
                            throw e;
                        }
                        rejections.add(e.getMessage());
                        return;
                    }
                    append.get();
                });
    }

    /** Whether the sender would meet this refusal at every try. */
    private static boolean isLasting(ShapeseekException refusal) {
        return switch (refusal.code()) {
            case BAD_INPUT, CONFLICT, TOO_LARGE -> true;
            default -> DamageReport.seriesOf(refusal).isPresent();
        };
    }

    private SeriesSource newPoints(SeriesReader index, SeriesQuota quota, Samples samples) throws IOException {
        SeriesSummary stored = index.summary(samples.name);
        if (stored == null) {
            SeriesSource series = samples.all();
            quota.take(series);
            return series;
        }
        Time last = stored.info().to();
        if (last.kind() != TimeKind.UTC) {
            return samples.all(); // The append refuses it, and says why.
        }
        if (samples.byTime().firstLongKey() <= last.key()) {
            checkRepeats(index, stored.info(), samples.byTime().headMap(last.key() + 1));
        }
        return samples.after(last.key());
    }

    /** Samples that are not after the stored points are harmless if they repeat them. */
    private void checkRepeats(SeriesReader index, SeriesInfo series, Long2DoubleSortedMap early) throws IOException {
        long from = index.countBefore(series, early.firstLongKey());
        long to = index.countBefore(series, early.lastLongKey() + 1);
        PointCursor stored = new PointCursor(index.read(series.name(), from, to), to - from);
        for (Long2DoubleMap.Entry sample : early.long2DoubleEntrySet()) {
            while (stored.hasPoint() && stored.time() < sample.getLongKey()) {
                stored.advance();
            }
            boolean sameTime = stored.hasPoint() && stored.time() == sample.getLongKey();
            if (!sameTime || stored.value() != sample.getDoubleValue()) {
                rejections.add(Text.quote(series.name())
                        + (sameTime ? " has " + Decimals.format(stored.value()) : " already goes on to " + series.to())
                        + ", got " + Decimals.format(sample.getDoubleValue()) + " at "
                        + new Time(TimeKind.UTC, sample.getLongKey()));
                return;
            }
        }
    }
}
