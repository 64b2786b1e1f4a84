package org.shapeseek.index.read;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.StandardDirectoryReader;
import org.apache.lucene.search.ReferenceManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.CommitData;
import org.shapeseek.index.format.FormatRange;

/**
 * Shares a folder's latest commit and the fresh points in its log. Lucene's own {@code ReaderManager} compares version numbers, which repeat
 * when the folder is rebuilt or restored from a copy. This compares the random ids of commits and segments.
 */
public final class LatestCommitReader extends ReferenceManager<LatestCommitReader.Version> {
    /** A commit, with its log as far as that had been written. It holds one reference to its reader. */
    public static final class Version {
        private final DirectoryReader reader;
        private final CommitData data;
        private final FreshPoints fresh;
        private final Path folder;
        private final File commitFile;
        private final @Nullable File logFile;

        private Version(DirectoryReader reader, CommitData data, FreshPoints fresh, Path folder) {
            this.reader = reader;
            this.data = data;
            this.fresh = fresh;
            this.folder = folder;
            this.commitFile =
                    folder.resolve(commitOf(reader).getSegmentsFileName()).toFile();
            this.logFile = data.log() == null
                    ? null
                    : folder.resolve(data.log().file()).toFile();
        }

        public Snapshot snapshot(Closeable release) {
            return new Snapshot(reader, data, fresh, release);
        }

        /** Whether no writer has finished a change since. A commit removes the file of the one before, so two look-ups tell. */
        public boolean isLatest() {
            return (logFile == null || logFile.length() == fresh.logLength()) && commitFile.exists();
        }
    }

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

    /** The real path of a directory's files. */
    public static Path folderOf(Directory directory) {
        return ((FSDirectory) FilterDirectory.unwrap(directory)).getDirectory();
    }

    @Override
    protected @Nullable Version refreshIfNeeded(@Nullable Version last) throws IOException {
        Directory directory = directories.get();
        Path folder = folderOf(directory);
        Version old = last != null && last.folder.equals(folder) ? last : null;
        return new SegmentInfos.FindSegmentsFile<@Nullable Version>(directory) {
            @Override
            protected @Nullable Version doBody(String file) throws IOException {
                SegmentInfos commit = CommitData.readCommit(directory, file, readable, place);
                CommitData data = CommitData.parse(commit.getUserData(), readable, place);
                FreshPoints fresh = (old == null ? FreshPoints.NONE : old.fresh).update(folder, data.log());
                Optional<String> damage = fresh.damage();
                if (damage.isPresent()) {
                    throw new CorruptIndexException(
                            damage.get(), requireNonNull(data.log()).file());
                }
                if (old == null
                        || !Arrays.equals(commit.getId(), commitOf(old.reader).getId())) {
                    return new Version(open(directory, commit, old), data, fresh, folder);
                }
                if (fresh.equals(old.fresh)) {
                    return null;
                }
                old.reader.incRef();
                return new Version(old.reader, data, fresh, folder);
            }
        }.run();
    }

    private static DirectoryReader open(Directory directory, SegmentInfos commit, @Nullable Version old)
            throws IOException {
        try {
            return StandardDirectoryReader.open(
                    directory, commit, old == null ? List.of() : reusable(old.reader, commit), null, null);
        } catch (IndexFormatTooNewException | RuntimeException | AssertionError e) {
            CommitData.verifyFiles(directory, commit.files(false));
            throw e;
        }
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
    protected void decRef(Version version) throws IOException {
        version.reader.decRef();
    }

    @Override
    protected boolean tryIncRef(Version version) {
        return version.reader.tryIncRef();
    }

    @Override
    protected int getRefCount(Version version) {
        return version.reader.getRefCount();
    }
}
