package org.shapeseek.index.maintenance;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.shapeseek.index.format.CommitData;
import org.shapeseek.index.format.FormatRange;
import org.shapeseek.index.read.DamageReport;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.series.Names;
import org.shapeseek.text.Glob;

/**
 * What a check of an index found.
 *
 * @param files each damaged file, with what is wrong
 * @param series each series whose stored points cannot be trusted, with what is wrong
 */
public record IndexCheck(long seriesCount, long points, Map<String, String> files, Map<String, String> series) {
    public boolean isSound() {
        return files.isEmpty() && series.isEmpty();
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
        try (DirectoryReader reader = DirectoryReader.open(directory)) {
            Snapshot snapshot = new Snapshot(
                    reader,
                    CommitData.parse(reader.getIndexCommit().getUserData(), FormatRange.SUPPORTED, folder.toString()),
                    () -> {});
            for (LeafReaderContext segment : reader.leaves()) {
                String name = ((SegmentReader) segment.reader()).getSegmentName();
                Optional<String> damaged = files.keySet().stream()
                        .filter(file -> IndexFileNames.parseSegmentName(file).equals(name))
                        .findFirst();
                if (damaged.isPresent()) {
                    DamageReport.seriesIn(segment.reader())
                            .forEach(lost -> series.put(lost, "it lies in the damaged " + damaged.get()));
                } else {
                    new ChunkConsistencyCheck(snapshot, series).check(segment);
                }
            }
            return new IndexCheck(snapshot.count(Glob.ALL), snapshot.windows(1), files, series);
        } catch (IOException | RuntimeException e) {
            if (files.isEmpty()) {
                files.put(folder.toString(), "it cannot be read: " + e.getMessage());
            }
            return new IndexCheck(0, 0, files, series);
        }
    }
}
