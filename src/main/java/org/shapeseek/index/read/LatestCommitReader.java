package org.shapeseek.index.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.StandardDirectoryReader;
import org.apache.lucene.search.ReferenceManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.CommitData;
import org.shapeseek.index.format.FormatRange;

/**
 * Shares a reader of a folder's latest commit. Lucene's own {@code ReaderManager} compares version numbers, which repeat
 * when the folder is rebuilt or restored from a copy. This compares the random ids of commits and segments.
 */
public final class LatestCommitReader extends ReferenceManager<DirectoryReader> {
    private final IOSupplier<Directory> directories;
    private final FormatRange readable;
    private final String place;

    /** The directory is asked for at each refresh, since a link may have been pointed at another. */
    public LatestCommitReader(IOSupplier<Directory> directories, FormatRange readable, String place)
            throws IOException {
        this.directories = directories;
        this.readable = readable;
        this.place = place;
        current = refreshIfNeeded(null);
    }

    public static SegmentInfos commitOf(DirectoryReader reader) {
        return ((StandardDirectoryReader) reader).getSegmentInfos();
    }

    @Override
    protected @Nullable DirectoryReader refreshIfNeeded(@Nullable DirectoryReader last) throws IOException {
        Directory directory = directories.get();
        DirectoryReader old = last != null && last.directory().equals(directory) ? last : null;
        return new SegmentInfos.FindSegmentsFile<@Nullable DirectoryReader>(directory) {
            @Override
            protected @Nullable DirectoryReader doBody(String file) throws IOException {
                SegmentInfos commit = CommitData.readCommit(directory, file, readable, place);
                if (old != null && Arrays.equals(commit.getId(), commitOf(old).getId())) {
                    return null;
                }
                try {
                    return StandardDirectoryReader.open(
                            directory, commit, old == null ? List.of() : reusable(old, commit), null, null);
                } catch (IndexFormatTooNewException | RuntimeException | AssertionError e) {
                    CommitData.verifyFiles(directory, commit.files(false));
                    throw e;
                }
            }
        }.run();
    }

    /** Lucene reads a segment's deletions again only if their generation differs, and two copies can reach the same one. */
    private static List<SegmentReader> reusable(DirectoryReader old, SegmentInfos commit) {
        List<SegmentReader> readers = new ArrayList<>();
        for (LeafReaderContext leaf : old.leaves()) {
            SegmentReader reader = (SegmentReader) leaf.reader();
            SegmentCommitInfo before = reader.getSegmentInfo();
            for (SegmentCommitInfo now : commit) {
                if (Arrays.equals(now.info.getId(), before.info.getId())
                        && (now.getDelGen() > before.getDelGen() || Arrays.equals(now.getId(), before.getId()))) {
                    readers.add(reader);
                }
            }
        }
        return readers;
    }

    @Override
    protected void decRef(DirectoryReader reader) throws IOException {
        reader.decRef();
    }

    @Override
    protected boolean tryIncRef(DirectoryReader reader) {
        return reader.tryIncRef();
    }

    @Override
    protected int getRefCount(DirectoryReader reader) {
        return reader.getRefCount();
    }
}
