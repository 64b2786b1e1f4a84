package org.shapeseek.engine;

import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.discovery.anomaly.AnomalyFinder;
import org.shapeseek.discovery.compare.Corpus;
import org.shapeseek.discovery.compare.Job;
import org.shapeseek.discovery.motif.MotifFinder;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.read.ViewedSeries;
import org.shapeseek.query.AnomalyResult;
import org.shapeseek.query.DiscoveryFields;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.LengthRange;
import org.shapeseek.query.Motif;
import org.shapeseek.query.MotifResult;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.Names;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.sweep.Kernels;

/** Takes a request for anomalies or motifs from as it was asked to its answer. */
final class DiscoveryRunner {
    private final long started = System.nanoTime();
    private final IndexView view;
    private final DiscoverySpec spec;
    private final SeriesReader viewed;
    private final Job job;

    DiscoveryRunner(IndexView view, DiscoverySpec spec, Cancellation outer, DoubleConsumer progress) {
        this.view = view;
        this.spec = spec;
        this.job = new Job(Kernels.fastest(), Runtime.getRuntime().availableProcessors(), spec.timed(outer), progress);
        this.viewed = ViewedSeries.of(view, spec.where().view(), job.cancellation());
    }

    AnomalyResult anomalies() throws IOException {
        AnomalyFinder finder = new AnomalyFinder(viewed, spec);
        List<SeriesInfo> series = series();
        if (spec.comparesSeries()) {
            finder.search(series, job);
        } else {
            for (int i = 0; i < series.size(); i++) {
                finder.search(List.of(series.get(i)), job.part(i / (double) series.size(), (i + 1.0) / series.size()));
            }
        }
        return new AnomalyResult(finder.greatest(), tookMs(), List.of());
    }

    MotifResult motifs() throws IOException {
        LengthRange duration = spec.duration();
        if (duration == null) {
            throw DiscoveryFields.DURATION.error("motifs need a duration");
        }
        Corpus corpus = new Corpus(viewed, series(), spec, job.cancellation());
        List<Motif> motifs = new MotifFinder(corpus, spec, duration.longest(), MotifFinder.Plan.AUTO).find(job);
        return new MotifResult(duration.longest(), motifs, tookMs(), List.of());
    }

    /** The series that have candidates or neighbours, by name, as the request sees them. */
    private List<SeriesInfo> series() throws IOException {
        if (spec.stepless() != null) {
            throw spec.stepless().error(null);
        }
        SortedMap<String, SeriesInfo> found = new TreeMap<>(Names.ORDER);
        boolean hasOthers = spec.comparesSeries() && spec.kind() == DiscoverySpec.Kind.ANOMALIES;
        for (SeriesSelection where : hasOthers ? List.of(spec.where(), spec.against()) : List.of(spec.where())) {
            ChosenSeries chosen = new ChosenSeries(view, where);
            chosen.requireFillFits(job.cancellation());
            chosen.forEach(stored -> {
                SeriesSummary seen = viewed.summary(stored.name());
                if (seen != null) {
                    found.put(stored.name(), seen.info());
                }
                return true;
            });
        }
        return List.copyOf(found.values());
    }

    private double tookMs() {
        return (System.nanoTime() - started) / 1e6;
    }
}
