package org.shapeseek.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.ingest.Ingest;
import org.shapeseek.ingest.Origin;
import org.shapeseek.ingest.spool.SeriesSpool;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.query.Example;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.search.IndexView;
import org.shapeseek.search.steps.StepSampler;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.view.Step;
import org.shapeseek.view.StepSample;

/** Finds the step that a search's series mostly have, in which a length such as {@code 3d} can be counted. Numbered series have none. */
@Internal
public final class UsualStep {
    private static final int MAX_LISTED = 1000;
    private static final int MAX_SAMPLED = 9;

    private UsualStep() {}

    /** That of the example's series, or else the median among some of the chosen ones. */
    static @Nullable Step of(IndexView view, SearchSpec query) throws IOException {
        Example example = query.example();
        return example == null ? of(view, query.where()) : among(view, List.of(example.series()));
    }

    /** The median among some of the chosen series. */
    static @Nullable Step of(IndexView view, SeriesSelection where) throws IOException {
        List<String> names = new ArrayList<>();
        new ChosenSeries(view, where).forEach(info -> {
            if (info.from().kind().isCalendar()) {
                names.add(info.name());
            }
            return names.size() < MAX_LISTED;
        });
        return among(view, names);
    }

    private static @Nullable Step among(IndexView view, List<String> names) throws IOException {
        List<StepSample> samples = new ArrayList<>();
        for (int i = 0; i < names.size(); i += Math.ceilDiv(names.size(), MAX_SAMPLED)) {
            Optional.ofNullable(StepSampler.of(view, names.get(i))).ifPresent(samples::add);
        }
        return median(samples);
    }

    /** The median among the chosen series in a file or folder. A stream or a pipe, which can be read only once, has none. */
    public static Optional<Step> of(Origin origin, ReadOptions options, SearchSpec query) {
        if (!(origin instanceof Origin.File(Path path)) || !(Files.isRegularFile(path) || Files.isDirectory(path))) {
            return Optional.empty();
        }
        List<StepSample> samples = new ArrayList<>();
        StorageErrors.call(
                path.toString(),
                () -> Ingest.run(List.of(origin), options, 1, spool -> {
                    SeriesSpool.SeriesIterator walk = spool.walk(false);
                    for (SeriesSource series; samples.size() < MAX_LISTED && (series = walk.next()) != null; ) {
                        if (query.where().names(series.name(), series.labels())) {
                            Optional.ofNullable(StepSample.of(
                                            series.kind(),
                                            List.of(series.points().open())))
                                    .ifPresent(samples::add);
                        }
                    }
                }));
        return Optional.ofNullable(median(samples));
    }

    private static @Nullable Step median(List<StepSample> samples) {
        List<StepSample> sorted = samples.stream()
                .filter(StepSample::calendar)
                .sorted(Comparator.comparingDouble(StepSample::median))
                .toList();
        return sorted.isEmpty() ? null : sorted.get((sorted.size() - 1) / 2).usual();
    }
}
