package org.shapeseek.index.write;

import java.io.IOException;
import java.util.Set;
import java.util.function.LongConsumer;
import org.apache.lucene.util.IOSupplier;
import org.shapeseek.index.format.Chunker;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.series.Names;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.Written;

/** Changes to an index that is being written. Each name may be changed once between commits, and threads may share it. */
public interface SeriesWriter {
    /** What is stored, without the changes since the last commit. */
    SeriesReader stored();

    /** How many series there are, with those created since the last commit. */
    long seriesCount() throws IOException;

    /** Whether an earlier try of this change has stored its part of this series. Only a cluster tries again. */
    default boolean isDone(String series) {
        return false;
    }

    /** How many series are best changed at once. It is more than one where each must be waited for. */
    default int threads() {
        return 1;
    }

    /** Puts these chunks in the place of a series' own from one on, and tells {@code progress} of their points. */
    SeriesInfo write(String series, Chunker chunker, long firstChunk, long points, LongConsumer progress)
            throws IOException;

    /** Removes a series, which must be stored. */
    void delete(String name) throws IOException;

    /** Removes these series, or none if one of them is not stored. */
    default void deleteAll(Set<String> names) throws IOException {
        for (String name : names) {
            if (!stored().contains(name)) {
                throw Names.notFound(name, "name");
            }
        }
        for (String name : names) {
            delete(name);
        }
    }

    /** Adds a series in place of any stored one of its name. */
    default Written replace(SeriesSource series, LongConsumer progress) throws IOException {
        series.requirePoints();
        boolean created = !stored().contains(series.name());
        return new Written(
                write(series.name(), new Chunker(profile(), series), 0, series.size(), progress),
                series.size(),
                0,
                created);
    }

    /** Adds points to the end of a series, or creates it. A conflict leaves everything as it was. */
    default Written append(SeriesSource series, LongConsumer progress) throws IOException {
        return planAppend(series, progress).get();
    }

    /** Throws any refusal of an append now, with nothing changed, and returns what carries it out. */
    default IOSupplier<Written> planAppend(SeriesSource series, LongConsumer progress) throws IOException {
        SeriesSummary stored = stored().summary(series.name());
        if (stored == null) {
            series.requirePoints();
            return () -> replace(series, progress);
        }
        AppendPlan append = new AppendPlan(stored(), stored, series);
        IOSupplier<SeriesInfo> change = append.changesAnything() ? prepare(append) : stored::info;
        return () -> {
            SeriesInfo info = change.get();
            progress.accept(series.size());
            return new Written(info, append.added(), append.skipped(), false);
        };
    }

    /** Reads what an append needs, which may prove damaged, and returns what stores it. */
    default IOSupplier<SeriesInfo> prepare(AppendPlan append) throws IOException {
        return rewriteEnd(append, append.before().points());
    }

    /** The same by writing again the last chunks of a series, which hold so many of its points. */
    default IOSupplier<SeriesInfo> rewriteEnd(AppendPlan append, long foldedPoints) throws IOException {
        long firstChunk = profile().firstOpenChunk(foldedPoints);
        Chunker chunker = append.chunker(profile(), firstChunk);
        long points = append.before().points() - foldedPoints + append.added();
        return () -> write(append.before().name(), chunker, firstChunk, points, _ -> {});
    }

    /** The profile that new chunks get. */
    default Profile profile() throws IOException {
        return stored().profile();
    }
}
