package org.shapeseek.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.discovery.anomaly.AnomalyFinder;
import org.shapeseek.discovery.compare.Job;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.FillLimit;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.search.DelegatedAnomalies;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.SeriesInfo;

/** Finds the anomalies of series that are each compared only with itself. It takes them in batches, so any number fit. */
final class SeparateAnomalies {
    private static final int BATCH = 1000;

    private final IndexView view;
    private final SeriesReader viewed;
    private final DiscoverySpec spec;
    private final DiscoveryMemory memory;
    private final AnomalyFinder finder;
    private long totalPoints;
    private long donePoints;
    private long searchedHere;

    SeparateAnomalies(IndexView view, SeriesReader viewed, DiscoveryMemory memory, AnomalyFinder finder) {
        this.view = view;
        this.viewed = viewed;
        this.spec = memory.spec();
        this.memory = memory;
        this.finder = finder;
    }

    /** Gives the finder all the chosen series, and returns how many of them this process had to search itself. */
    long run(Job job) throws IOException {
        ChosenSeries chosen = new ChosenSeries(view, spec.where());
        chosen.forEach(stored -> {
            job.cancellation().check();
            totalPoints += stored.points();
            // Counting a view's points takes a pass over them, and only a fill can make more than are stored.
            if (!view.isRemote()
                    && (!memory.fits(stored.points())
                            || FillLimit.appliesTo(spec.where().view()))) {
                seen(List.of(stored.name()), job).forEach(memory::requireFits);
            }
            return true;
        });
        List<SeriesInfo> batch = new ArrayList<>();
        chosen.forEach(stored -> {
            batch.add(stored);
            if (batch.size() == BATCH) {
                search(batch, job);
                batch.clear();
            }
            return true;
        });
        search(batch, job);
        return searchedHere;
    }

    private void search(List<SeriesInfo> batch, Job whole) throws IOException {
        if (batch.isEmpty()) {
            return;
        }
        Job job = part(whole, donePoints, points(batch), totalPoints);
        donePoints += points(batch);
        DelegatedAnomalies delegated = view.delegateAnomalies(
                spec, batch.stream().map(SeriesInfo::name).toList(), job);
        delegated.anomalies().forEach(finder::keep);
        searchHere(seen(delegated.left(), job), job.part(1 - delegated.left().size() / (double) batch.size(), 1));
    }

    private void searchHere(List<SeriesInfo> series, Job job) throws IOException {
        series.forEach(memory::requireFits);
        searchedHere += series.size();
        List<SeriesInfo> brief = series.stream().filter(AnomalyFinder::isShort).toList();
        boolean sideBySide = brief.size() > 1;
        long total = points(series);
        long done = 0;
        if (sideBySide) {
            done = points(brief);
            searchSideBySide(brief, part(job, 0, done, total));
        }
        for (SeriesInfo one : series) {
            if (!sideBySide || !AnomalyFinder.isShort(one)) {
                memory.allowance().reserve(memory.bytes(one.points()));
                finder.search(List.of(one), part(job, done, one.points(), total));
                done += one.points();
            }
        }
    }

    private void searchSideBySide(List<SeriesInfo> series, Job job) throws IOException {
        long each =
                memory.bytes(series.stream().mapToLong(SeriesInfo::points).max().orElseThrow());
        int threads = Math.clamp(memory.allowance().capacity() / each, 1, Math.min(job.threads(), series.size()));
        memory.allowance().reserve(threads * each);
        double total = (double) points(series);
        AtomicInteger next = new AtomicInteger();
        AtomicLong done = new AtomicLong();
        ParallelLoop.run(threads, () -> {
            int i = next.getAndIncrement();
            if (i < series.size()) {
                finder.search(List.of(series.get(i)), job.alone());
                job.progress().accept(done.addAndGet(series.get(i).points()) / total);
            }
            return i < series.size();
        });
    }

    /** Those of these series that exist in the request's view, as it sees them. */
    private List<SeriesInfo> seen(List<String> names, Job job) throws IOException {
        List<SeriesInfo> found = new ArrayList<>();
        for (String name : names) {
            job.cancellation().check();
            SeriesSummary summary = viewed.summary(name);
            if (summary != null) {
                found.add(summary.info());
            }
        }
        return found;
    }

    private static long points(List<SeriesInfo> series) {
        return series.stream().mapToLong(SeriesInfo::points).sum();
    }

    private static Job part(Job job, long before, long points, long total) {
        return job.part(before / (double) total, (before + points) / (double) total);
    }
}
