package org.shapeseek.search.steps;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.concurrent.WorkMeter;
import org.shapeseek.index.read.DamageReport;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.index.read.ViewedSeries;
import org.shapeseek.query.Example;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.PointCursor;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.view.MaxGap;
import org.shapeseek.view.Step;
import org.shapeseek.view.StepSample;

/** Looks for holes and uneven steps in a search's example and hits. It reads a hit's times only if its span leaves room for them. */
public final class StepChecker {
    private final Snapshot snapshot;
    private final SearchSpec query;
    private final SeriesReader viewed;
    private final Cancellation cancellation;

    public StepChecker(Snapshot snapshot, SearchSpec query, Cancellation cancellation) {
        this.snapshot = snapshot;
        this.query = query;
        this.viewed = ViewedSeries.of(snapshot, query.where().view(), cancellation);
        this.cancellation = cancellation;
    }

    /** The example if it is odd, and the first of these hits that is. Series that are on another shard are passed over. */
    public List<OddSteps> check(List<HitPlace> hits) throws IOException {
        List<OddSteps> found = new ArrayList<>();
        Example.At example = query.source();
        if (example != null) {
            unlessDamaged(() -> read(example.series(), example.start(), example.length(), true))
                    .ifPresent(found::add);
        }
        for (HitPlace hit : hits) {
            Optional<OddSteps> odd = isDense(hit) ? Optional.empty() : unlessDamaged(() -> check(hit));
            if (odd.isPresent()) {
                found.add(odd.get());
                break;
            }
        }
        return found;
    }

    /** Damage elsewhere in a series must not fail a search whose hits are sound. */
    private Optional<OddSteps> unlessDamaged(IOSupplier<Optional<OddSteps>> check) throws IOException {
        Optional<OddSteps> odd = DamageReport.orElse(check, Optional.empty());
        cancellation.check(); // A cancelled read looks like a damaged one.
        return odd;
    }

    /** Whether it counts rows, or has a point in nearly as many of its days or steps as daily prices do. */
    private boolean isDense(HitPlace hit) {
        Step every = query.where().view().every();
        long steps = hit.length() - 1;
        if (every == null && hit.from().kind() != TimeKind.DATE) {
            return hit.from().kind() == TimeKind.NUMBER && hit.span() == steps;
        }
        double empty = hit.span() / (every == null ? Time.DAY : every.size()) - steps;
        return empty < OddSteps.HOLE - 1 && empty <= steps / 2.0 + 3;
    }

    private Optional<OddSteps> check(HitPlace hit) throws IOException {
        StepSample usual = sample(hit.series());
        if (usual == null) {
            return Optional.empty();
        }
        double roomForOneStep =
                hit.span() - (hit.length() - 2) * Math.min(usual.shortest(), hit.span() / (hit.length() - 1));
        boolean mayHaveHole = query.where().maxGap() == null && roomForOneStep > OddSteps.HOLE * usual.median();
        return mayHaveHole || !usual.regular()
                ? read(hit.series(), hit.start(), hit.length(), false)
                : Optional.empty();
    }

    private @Nullable StepSample sample(String series) throws IOException {
        if (!query.where().view().resamples()) {
            return StepSampler.cached(snapshot, series);
        }
        // To reach a later step, a view must read all the points before it.
        return snapshot.contains(series)
                ? StepSample.of(viewed.kind(series), List.of(viewed.readFrom(series, 0)))
                : null;
    }

    private Optional<OddSteps> read(String series, long start, long length, boolean example) throws IOException {
        StepSample usual = sample(series);
        if (usual == null) {
            return Optional.empty();
        }
        TimeKind kind = viewed.kind(series);
        PointCursor points = new PointCursor(viewed.read(series, start, start + length));
        WorkMeter work = new WorkMeter(cancellation);
        double shortest = Double.POSITIVE_INFINITY;
        double longest = 0;
        long previous = points.time();
        long before = previous;
        for (points.advance(); points.hasPoint(); points.advance()) {
            work.add(1);
            double step = StepSample.between(kind, previous, points.time());
            shortest = step > 0 ? Math.min(shortest, step) : shortest;
            if (step > longest) {
                longest = step;
                before = previous;
            }
            previous = points.time();
        }
        OddSteps odd = new OddSteps(series, start, example, shortest, longest, new Time(kind, before), usual);
        MaxGap allowed = query.where().maxGap();
        boolean isAllowed = allowed != null && (!example || longest <= allowed.amount());
        return odd.isUneven() || (odd.hasHole() && !isAllowed) ? Optional.of(odd) : Optional.empty();
    }
}
