package org.shapeseek.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.concurrent.MemoryAllowance;
import org.shapeseek.discovery.anomaly.AnomalyFinder;
import org.shapeseek.discovery.compare.Corpus;
import org.shapeseek.discovery.compare.Job;
import org.shapeseek.discovery.motif.MotifFinder;
import org.shapeseek.discovery.motif.MotifLength;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.read.ViewedSeries;
import org.shapeseek.query.AnomalyResult;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.LengthRange;
import org.shapeseek.query.Motif;
import org.shapeseek.query.MotifResult;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.Names;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.text.Text;

/** Takes a request for anomalies or motifs from as it was asked to its answer. */
final class DiscoveryRunner {
    private static final String READ_BY_CLIENT =
            "the series may lie on different shards, so the client read their points and compared them itself";

    private final long started = System.nanoTime();
    private final IndexView view;
    private final DiscoverySpec spec;
    private final DiscoveryMemory memory;
    private final DoubleConsumer progress;
    private final SeriesReader viewed;
    private final Job job;
    private final DiscoveryNotes reasons;
    private final List<String> notes = new ArrayList<>();
    private double reported;

    DiscoveryRunner(
            IndexView view,
            DiscoverySpec spec,
            Cancellation outer,
            MemoryAllowance allowance,
            DoubleConsumer progress) {
        this.view = view;
        this.spec = spec;
        this.memory = new DiscoveryMemory(spec, allowance);
        this.progress = progress;
        this.job = new Job(
                Kernels.fastest(),
                Runtime.getRuntime().availableProcessors(),
                view.keepingOpen(spec.timed(outer)),
                this::report);
        this.viewed = ViewedSeries.of(view, spec.where().view(), job.cancellation());
        this.reasons = new DiscoveryNotes(view, viewed, spec, job.cancellation());
    }

    AnomalyResult anomalies() throws IOException {
        check();
        AnomalyFinder finder = new AnomalyFinder(viewed, spec);
        if (spec.comparesSeries()) {
            finder.search(series(), job);
        } else {
            long searchedHere = new SeparateAnomalies(view, viewed, memory, finder).run(job);
            if (view.isRemote() && searchedHere > 0) {
                notes.add(Text.grouped(searchedHere)
                        + " of the series needed more time or memory than a shard allows, so the client"
                        + " read their points and searched them itself");
            }
        }
        if (finder.greatest().isEmpty()) {
            notes.addFirst(reasons.noAnomaly());
        }
        report(1);
        return new AnomalyResult(finder.greatest(), tookMs(), List.copyOf(notes));
    }

    MotifResult motifs() throws IOException {
        check();

        Corpus corpus = new Corpus(viewed, series(), spec, job.cancellation());
        int length = motifLength(corpus);
        memory.reserve(corpus.values.length, memory.motifBytes(corpus.values.length, length));
        MotifFinder finder = new MotifFinder(corpus, spec, length, MotifFinder.Plan.AUTO);
        List<Motif> motifs = finder.find(job);
        if (motifs.isEmpty()) {
            notes.addFirst(reasons.noMotif(length, finder.freeWindows()));
        }
        return new MotifResult(length, motifs, tookMs(), List.copyOf(notes));
    }

    /** The length that was asked for, or else one that is picked from the data and noted. */
    private int motifLength(Corpus corpus) {
        LengthRange duration = spec.duration();
        if (duration != null) {
            return duration.longest();
        }
        MotifLength picked = MotifLength.of(corpus, job.cancellation());
        notes.add(picked.note());
        return picked.points();
    }

    /** Throws the errors that only the stored series can show. */
    private void check() throws IOException {
        if (spec.stepless() != null) {
            throw spec.stepless().error(UsualStep.of(view, spec.where()));
        }
        if (hasOnlyOtherClock(spec.where(), spec.where())) {
            throw spec.where().wrongClock();
        }
        if (hasOnlyOtherClock(selections().getLast(), spec.against())) {
            ShapeseekException error = spec.against().wrongClock();
            boolean isOwnField =
                    !spec.against().view().clocks().contains(spec.against().clock())
                            && (spec.against().from() != null || spec.against().to() != null);
            throw ShapeseekException.badField(
                    isOwnField ? "against." + error.field() : "against", "in against, " + error.getMessage());
        }
        for (SeriesSelection where : selections()) {
            new ChosenSeries(view, where).requireFillFits(job.cancellation());
        }
    }

    /** Whether one selection names some series, and none of them has the kind of time of another. */
    private boolean hasOnlyOtherClock(SeriesSelection series, SeriesSelection times) throws IOException {
        ChosenSeries named = new ChosenSeries(view, series);
        return times.isTimed()
                && !named.anyNamed(info -> times.suits(info.from().kind()))
                && named.anyNamed(_ -> true);
    }

    /** What chooses the series of the candidates, and then those of the neighbours if they are others. */
    private List<SeriesSelection> selections() {
        return spec.comparesSeries() && spec.kind() == DiscoverySpec.Kind.ANOMALIES
                ? List.of(spec.where(), spec.against())
                : List.of(spec.where());
    }

    /** The series that have candidates or neighbours, by name, as the request sees them. It reserves their memory. */
    private List<SeriesInfo> series() throws IOException {
        SortedMap<String, SeriesInfo> found = new TreeMap<>(Names.ORDER);
        long[] points = {0};
        for (SeriesSelection where : selections()) {
            new ChosenSeries(view, where).forEach(stored -> {
                job.cancellation().check();
                SeriesSummary seen = found.containsKey(stored.name()) ? null : viewed.summary(stored.name());
                if (seen != null) {
                    found.put(stored.name(), seen.info());
                    points[0] += seen.info().points();
                    memory.requireFitTogether(points[0], memory.bytes(points[0]));
                }
                return true;
            });
        }
        memory.reserve(points[0], memory.bytes(points[0]));
        if (view.isRemote() && !found.isEmpty()) {
            notes.add(READ_BY_CLIENT);
        }
        return List.copyOf(found.values());
    }

    /** Threads report out of order, and a plan that is given up starts its share again, so only a rise is passed on. */
    private synchronized void report(double share) {
        if (Math.min(1, share) > reported) {
            reported = Math.min(1, share);
            progress.accept(reported);
        }
    }

    private double tookMs() {
        return (System.nanoTime() - started) / 1e6;
    }
}
