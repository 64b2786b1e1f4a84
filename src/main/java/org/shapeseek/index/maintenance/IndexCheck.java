package org.shapeseek.index.maintenance;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.shapeseek.index.format.CommitData;
import org.shapeseek.index.format.FormatRange;
import org.shapeseek.index.read.DamageReport;
import org.shapeseek.index.read.FreshPoints;
import org.shapeseek.index.read.FreshSeries;
import org.shapeseek.index.read.SeriesListing;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.series.Names;
import org.shapeseek.text.Glob;

/**
 * What a check of an index found.
 *
 * @param files each damaged file, with what is wrong
 * @param series each series whose stored points cannot be trusted, with what is wrong
 * @param remedy what to do about any damage
 */
public record IndexCheck(
        long seriesCount, long points, Map<String, String> files, Map<String, String> series, String remedy) {
    public boolean isSound() {
        return files.isEmpty() && series.isEmpty();
    }

    /** This with more damaged files, which hold no series. */
    public IndexCheck withOtherFiles(Map<String, String> damaged) {
        Map<String, String> all = new TreeMap<>(files);
        all.putAll(damaged);
        return new IndexCheck(
                seriesCount,
                points,
                all,
                series,
                isSound() && !damaged.isEmpty()
                        ? "its series are sound; restore those files from a backup, or run \"shapeseek salvage\""
                        : remedy);
    }

    /** Verifies every checksum of the latest commit, and then that every chunk is as its series' values would make it. */
    public static IndexCheck of(Path folder) throws IOException {
        Map<String, String> files = new TreeMap<>();
        Map<String, String> series = new TreeMap<>(Names.ORDER);
        try (Directory directory = FSDirectory.open(folder)) {
            while (true) {
                long generation = SegmentInfos.getLastCommitGeneration(directory);
                IndexCheck inspection = inspect(directory, folder, files, series);
                if (inspection.isSound() || generation == SegmentInfos.getLastCommitGeneration(directory)) {
                    return inspection;
                }
                files.clear(); // A writer has moved on, and taken files with it.
                series.clear();
            }
        }
    }

    private static IndexCheck inspect(
            Directory directory, Path folder, Map<String, String> files, Map<String, String> series)
            throws IOException {
        Collection<String> names;
        try {
            String file = SegmentInfos.getLastCommitSegmentsFileName(directory);
            names = CommitData.readCommit(directory, file, FormatRange.SUPPORTED, folder.toString())
                    .files(true);
        } catch (CorruptIndexException | NoSuchFileException | EOFException | IndexFormatTooOldException e) {
            names = Arrays.stream(directory.listAll())
                    .filter(name -> name.startsWith("_") || name.startsWith("segments_"))
                    .toList();
            files.put(
                    String.valueOf(SegmentInfos.getLastCommitSegmentsFileName(directory)),
                    "it or a segment that it lists cannot be read: " + e.getMessage());
        }
        Map<String, String> sums = new TreeMap<>();
        for (String name : names) {
            try (IndexInput in = directory.openInput(name, IOContext.READONCE)) {
                CodecUtil.checksumEntireFile(in);
            } catch (IOException e) {
                sums.put(name, e instanceof NoSuchFileException ? "it is missing" : "its checksum is wrong");
            }
        }
        if (!sums.isEmpty()) {
            files.clear();
            files.putAll(sums);
        }
        String unreadable;
        try (DirectoryReader reader = DirectoryReader.open(directory)) {
            CommitData data =
                    CommitData.parse(reader.getIndexCommit().getUserData(), FormatRange.SUPPORTED, folder.toString());
            FreshPoints fresh = FreshPoints.NONE.update(folder, data.log());
            fresh.damage()
                    .ifPresent(what -> files.put(requireNonNull(data.log()).file(), what));
            Snapshot snapshot = new Snapshot(reader, data, fresh, () -> {});
            boolean repairable = true;
            if (files.isEmpty()) {
                for (LeafReaderContext segment : reader.leaves()) {
                    new ChunkConsistencyCheck(new Snapshot(reader, data, () -> {}), series).check(segment);
                }
                for (FreshSeries grown : fresh.series()) {
                    if (DamageReport.orElse(() -> snapshot.summary(grown.name()) == null, true)) {
                        series.putIfAbsent(grown.name(), "its points in the log do not follow those in its chunks");
                    }
                }
            } else {
                try (Survey survey = new Survey(directory, CommitFile.read(directory, folder.toString()))) {
                    series.putAll(survey.lost);
                    repairable = survey.logDamage == null && agrees(snapshot, survey);
                }
            }
            return new IndexCheck(
                    snapshot.count(Glob.ALL),
                    snapshot.windows(1),
                    files,
                    series,
                    repairable ? DamageReport.REMEDY : DamageReport.SALVAGE);
        } catch (IOException | RuntimeException | AssertionError e) {
            unreadable = "it cannot be read: " + e.getMessage();
        }
        if (files.isEmpty()) {
            files.put(folder.toString(), unreadable);
        }
        boolean salvageable = DamageReport.orElse(
                () -> CommitFile.read(new BitRepairingDirectory(directory), folder.toString()) != null, false);
        return new IndexCheck(0, 0, files, series, salvageable ? DamageReport.SALVAGE : "restore it from a backup");
    }

    /** Whether deleting and reindexing would find the series that the survey found, and all their chunks. */
    private static boolean agrees(Snapshot snapshot, Survey survey) throws IOException {
        long listed = 0;
        long chunks = 0;
        for (SeriesListing listing = snapshot.list(Glob.ALL, null); listing.next(); listed++) {
            if (!survey.lost.containsKey(listing.name())
                    && !listing.summary().equals(survey.whole.get(listing.name()))) {
                return false;
            }
            chunks += snapshot.docs(listing.name(), 0).size();
        }
        return survey.unnamed.isEmpty()
                && listed == survey.whole.size() + survey.lost.size()
                && listed == snapshot.count(Glob.ALL)
                && chunks == snapshot.reader().numDocs();
    }
}
