package org.shapeseek.index.write;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.CommitData;
import org.shapeseek.index.format.FormatRange;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.read.LatestCommitReader;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** An index in a folder. Nothing is written there, and the folder is not made, before the first commit. */
public final class IndexFolder implements Closeable {
    /** How long it may go unseen that another index has taken the folder's place. */
    private static final long STALE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final Path folder;
    private final Supplier<Profile> initial;
    private final IOFunction<Path, Directory> directories;
    private final FormatRange formats;
    private final WriterLock writerLock;
    private final Set<String> damagedSegments = ConcurrentHashMap.newKeySet();

    /** Each folder that the path has led to, by its real path. Readers and a writer may still be using an earlier one. */
    private final Map<Path, Directory> opened = new HashMap<>();

    /** When the last refresh that succeeded began. */
    private volatile long refreshed = System.nanoTime();

    private volatile @Nullable LatestCommitReader readers;
    private boolean closed;

    private IndexFolder(
            Path folder, Supplier<Profile> initial, IOFunction<Path, Directory> directories, FormatRange formats) {
        this.formats = formats;
        this.directories = directories;
        this.writerLock = new WriterLock(folder);
        this.folder = folder;
        this.initial = initial;
    }

    /** Opens the index in a folder, or makes ready to create one with this profile if the folder is empty or missing. */
    public static IndexFolder open(Path folder, Supplier<Profile> initial) throws IOException {
        return open(folder, initial, FSDirectory::open);
    }

    /** The same through another kind of Lucene directory. */
    public static IndexFolder open(Path folder, Supplier<Profile> initial, IOFunction<Path, Directory> directories)
            throws IOException {
        return open(folder, initial, directories, FormatRange.SUPPORTED);
    }

    /** The same for a release that reads these formats. */
    static IndexFolder open(
            Path folder, Supplier<Profile> initial, IOFunction<Path, Directory> directories, FormatRange formats)
            throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw ShapeseekException.badInput("an index is a folder, but " + folder + " is a file; choose a folder");
        }
        IndexFolder store = new IndexFolder(folder, initial, directories, formats);
        try {
            store.refresh();
            store.requireOwnFolder();
            return store;
        } catch (IOException | RuntimeException e) {
            IOUtils.closeWhileHandlingException(store);
            throw e;
        }
    }

    /** A writer deletes files that it takes for its own leftovers, so it must never start among a user's files. */
    private void requireOwnFolder() throws IOException {
        if (exists()) {
            return; // Its commit says that it is ours.
        }
        List<String> files = Files.isDirectory(folder) ? List.of(FSDirectory.listAll(folder)) : List.of();
        if (files.contains(IndexWriter.WRITE_LOCK_NAME) && files.stream().anyMatch(name -> name.startsWith("_"))) {
            // An index has a commit before it has any segment, so these are not files left by an unfinished first run.
            if (!DirectoryReader.indexExists(directory())) {
                throw new ShapeseekException(
                        ShapeseekException.Code.STORAGE,
                        null,
                        "the index in " + folder
                                + " is damaged: its segments_N file is missing; restore it from a backup");
            }
        }
        Optional<String> foreign = files.stream()
                .filter(name -> !name.startsWith(".") && !name.equals("lost+found"))
                .findFirst();
        if (foreign.isPresent() && !files.contains(IndexWriter.WRITE_LOCK_NAME)) {
            throw ShapeseekException.badInput(folder + " is not an index: it holds other files, such as "
                    + Text.quote(foreign.get()) + "; choose an index's folder, or a new or empty one");
        }
    }

    public Path folder() {
        return folder;
    }

    /** Whether anything has been committed. */
    public boolean exists() {
        return readers != null;
    }

    /** The index with every change that has been acknowledged, by any process. Close it when done. */
    public Snapshot snapshot() throws IOException {
        long asked = System.nanoTime();
        if (asked - refreshed > STALE_NANOS || !isLatest()) {
            synchronized (this) { // One caller refreshes, and the others wait for it.
                if (asked - refreshed >= 0 && (asked - refreshed > STALE_NANOS || !isLatest())) {
                    refresh();
                }
            }
        }
        LatestCommitReader manager = readers;
        if (manager == null) {
            return new Snapshot(new MultiReader(), new CommitData(formats.current(), initial.get()), () -> {});
        }
        LatestCommitReader.Version version = manager.acquire();
        return version.snapshot(() -> manager.release(version));
    }

    private boolean isLatest() throws IOException {
        LatestCommitReader manager = readers;
        if (manager == null) {
            return false;
        }
        LatestCommitReader.Version version = manager.acquire();
        try {
            return version.isLatest();
        } finally {
            manager.release(version);
        }
    }

    /** Catches up with the latest commit, whoever made it, also if it belongs to another index that has taken the folder. */
    public synchronized void refresh() throws IOException {
        if (closed) {
            throw new AlreadyClosedException("the index is closed");
        }
        long began = System.nanoTime();
        LatestCommitReader manager = readers;
        if (manager != null) {
            try {
                manager.maybeRefreshBlocking();
            } catch (IndexNotFoundException | NoSuchFileException e) {
                if (Files.isDirectory(folder) && DirectoryReader.indexExists(directory())) {
                    throw e;
                }
                throw new ShapeseekException(
                        ShapeseekException.Code.STORAGE,
                        "the index in " + folder + " has been removed while it was open; restore it, or build it again",
                        e);
            }
        } else if (Files.isDirectory(folder) && DirectoryReader.indexExists(directory())) {
            readers = new LatestCommitReader(this::directory, formats, folder.toString());
        }
        refreshed = began;
    }

    /** The folder that the path leads to now. Lucene resolves links only once, when it opens a directory. */
    synchronized Directory directory() throws IOException {
        if (!exists() && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path target = folder.toRealPath();
        Directory directory = opened.get(target);
        if (directory == null) {
            directory = directories.apply(target);
            opened.put(target, directory);
        }
        return directory;
    }

    /** Starts a change, when no other is under way. */
    public Transaction begin(LockOptions lockOptions) throws IOException {
        return begin(lockOptions, IndexWriterConfig.OpenMode.CREATE_OR_APPEND);
    }

    /**
     * Starts a change that builds the index again from nothing, as this release and its Lucene create one. The old index
     * stays whole, and is what {@link Transaction#stored} reads, until the change is committed.
     */
    public Transaction beginRebuild(LockOptions lockOptions, @Nullable Profile profile) throws IOException {
        Transaction change = begin(lockOptions, IndexWriterConfig.OpenMode.CREATE);
        change.layOutAs(new CommitData(formats.current(), profile == null ? change.profile() : profile));
        return change;
    }

    private Transaction begin(LockOptions lockOptions, IndexWriterConfig.OpenMode mode) throws IOException {
        // A writer must not touch what has come into the folder meanwhile: a newer format, or a user's files.
        refresh();
        requireOwnFolder();
        return new Transaction(this, writerLock, lockOptions, mode);
    }

    /** The ids of the segments that merges have found damaged. */
    Set<String> damagedSegments() {
        return damagedSegments;
    }

    /** Whether another writer is waiting for the write lock. */
    boolean isWanted() {
        return writerLock.isWanted();
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        IOUtils.close(readers, () -> IOUtils.close(opened.values()));
    }
}
