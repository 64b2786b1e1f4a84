package org.shapeseek.index.maintenance;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.write.IndexFolder;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.index.write.Transaction;
import org.shapeseek.series.ShapeseekException;

/**
 * What was rescued from a damaged index into a new one. A series is copied whole or not at all.
 *
 * @param lost each series that was not copied, with what is wrong
 * @param unnamed the segments that may hold further lost series, whose names cannot be read
 * @param logDamage what is wrong with the log, if anything is. The series were then copied without the points after the damage
 * @param lostFiles each file of watches or alerts that was not copied, with what is wrong
 */
public record Salvage(
        long seriesCount,
        long points,
        Map<String, String> lost,
        Set<String> unnamed,
        @Nullable String logDamage,
        Map<String, String> lostFiles) {
    public Salvage withLostFiles(Map<String, String> files) {
        return new Salvage(seriesCount, points, lost, unnamed, logDamage, files);
    }

    public boolean isComplete() {
        return hasAllSeries() && lostFiles.isEmpty();
    }

    public boolean hasAllSeries() {
        return lost.isEmpty() && unnamed.isEmpty() && logDamage == null;
    }

    /** Copies every whole series into a new or empty folder, under the same profile. It only reads the damaged one. */
    public static Salvage run(Path folder, Path target, LockOptions lockOptions, ProgressListener progress)
            throws IOException {
        progress.stage("verifying");
        try (Directory directory = new BitRepairingDirectory(FSDirectory.open(folder));
                Survey survey = survey(directory, folder);
                IndexFolder store = IndexFolder.open(target, () -> survey.profile);
                Transaction change = store.begin(lockOptions)) {
            long points = survey.whole.values().stream()
                    .mapToLong(summary -> summary.info().points())
                    .sum();
            progress.stage("copying");
            progress.expect(points);
            for (SeriesSummary summary : survey.whole.values()) {
                change.replace(survey.source(summary), progress::advance);
            }
            progress.stage("merging");
            change.compact();
            change.commit();
            return new Salvage(survey.whole.size(), points, survey.lost, survey.unnamed, survey.logDamage, Map.of());
        }
    }

    private static Survey survey(Directory directory, Path folder) throws IOException {
        long generation = SegmentInfos.getLastCommitGeneration(directory);
        Survey survey;
        try {
            survey = new Survey(directory, CommitFile.read(directory, folder.toString()));
        } catch (CorruptIndexException | EOFException e) {
            throw new ShapeseekException(
                    ShapeseekException.Code.STORAGE,
                    "the index in " + folder + " cannot be salvaged: its segments_N file, which tells its series from"
                            + " deleted ones, is beyond repair; restore it from a backup",
                    e);
        }
        if ((survey.lost.isEmpty() && survey.unnamed.isEmpty() && survey.logDamage == null)
                || generation == SegmentInfos.getLastCommitGeneration(directory)) {
            return survey;
        }
        survey.close(); // A writer may have taken files away, which would pass for damage.
        throw new ShapeseekException(
                ShapeseekException.Code.BUSY,
                null,
                "the index in " + folder + " changed while it was read; stop what writes to it, and try again");
    }
}
