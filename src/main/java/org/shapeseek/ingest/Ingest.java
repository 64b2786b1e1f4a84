package org.shapeseek.ingest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.ingest.cell.ReadNote;
import org.shapeseek.ingest.format.FormatDispatcher;
import org.shapeseek.ingest.format.InputFile;
import org.shapeseek.ingest.spool.SeriesSpool;
import org.shapeseek.ingest.spool.SeriesTotals;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.JoinedTables;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.ingest.table.TableReader;
import org.shapeseek.series.ShapeseekException;

/** Reads files on all cores, and hands over each one's series only after the whole file has been read without an error. */
public final class Ingest {
    /** Where the series go. Several threads call it at once. */
    @FunctionalInterface
    public interface Destination {
        /** Takes all the series of one file, or with a {@link ShapeseekException.Code#CONFLICT conflict} none of them. */
        void accept(SeriesSpool series) throws IOException;
    }

    private static final int PREVIEW = 12;
    private static final int MANY_SERIES = 20;

    private final ReadOptions options;
    private final Destination destination;
    private final List<InputFile> files;
    private final @Nullable FileReport[] reports;
    private final AtomicInteger next = new AtomicInteger();
    private final int threads;
    private final SeriesNameRegistry seriesNames = new SeriesNameRegistry();

    private Ingest(List<InputFile> files, ReadOptions options, int threads, Destination destination) {
        this.threads = threads;
        this.files = files;
        this.options = options;
        this.destination = destination;
        this.reports = new FileReport[files.size()];
    }

    /** Reads everything in these files and folders. A bad file is reported and left out; a failing destination ends the run. */
    public static List<FileReport> run(List<Origin> origins, ReadOptions options, Destination destination)
            throws IOException {
        return run(origins, options, Runtime.getRuntime().availableProcessors(), destination);
    }

    /** The same with a given number of threads. With one, the files reach the destination in their order. */
    public static List<FileReport> run(List<Origin> origins, ReadOptions options, int threads, Destination destination)
            throws IOException {
        try (InputFinder inputs = new InputFinder()) {
            origins.forEach(inputs::add);
            List<FileReport> reports = new ArrayList<>(inputs.failures());
            Ingest ingest = new Ingest(inputs.files(), options, threads, destination);
            if (options.join()) {
                ingest.readJoined(origins, reports);
            } else {
                reports.addAll(ingest.readAll());
            }
            return reports;
        }
    }

    private List<FileReport> readAll() throws IOException {
        ParallelLoop.run(Math.min(threads, files.size()), () -> {
            int file = next.getAndIncrement();
            if (file < files.size()) {
                reports[file] = read(file);
            }
            return file < files.size();
        });
        return Arrays.stream(reports).map(Objects::requireNonNull).toList();
    }

    private SeriesSpool newSpool(int spools) {
        // A point takes 36 bytes while it is sorted, and all the spools together may take a quarter of the heap.
        return new SeriesSpool(
                Integer.highestOneBit(Math.clamp(Runtime.getRuntime().maxMemory() / 4 / 36 / spools, 1 << 16, 1 << 21)),
                options.labels());
    }

    /** Reads all the files as one table, and adds to the reports. If any file is bad, the table would have a hole, so none is used. */
    private void readJoined(List<Origin> origins, List<FileReport> all) throws IOException {
        String stem = requireNonNullElse(options.name(), JoinedFiles.name(origins, files));
        String path = origins.size() == 1 ? origins.getFirst().toString() : stem;
        try (SeriesSpool spool = newSpool(2);
                JoinedTables tables = new JoinedTables()) {
            FileReadContext context = new FileReadContext(options, "", spool);
            JoinedFiles others = new JoinedFiles(spool);
            int joined = 0;
            for (InputFile input : JoinedFiles.inOrder(files)) {
                Map<String, String> labels = JoinedFiles.folderLabels(input);
                tables.startFile(input.path(), labels);
                try (SeriesSpool own = newSpool(2)) {
                    FileReadContext ownContext = new FileReadContext(options, stem, own, tables);
                    FileReport rejected = readVerified(input, ownContext, own);
                    if (rejected != null) {
                        all.add(rejected);
                        continue;
                    }
                    others.add(own, labels);
                    ownContext.notes().forEach(context::note);
                    if (joined++ == 0) {
                        ownContext.description().forEach(context::describe);
                    }
                } catch (IOException | RuntimeException e) {
                    all.add(FileReport.failed(input.path(), e));
                }
            }
            if (joined == 0) {
                return;
            }
            try {
                if (all.stream().anyMatch(report -> report.error() != null)) {
                    throw ShapeseekException.badInput(
                            "nothing was joined, since the series would have gaps; correct or remove the files that could not be read");
                }
                tables.read(context);
                seriesNames.claim(0, path, spool);
            } catch (IOException | RuntimeException e) {
                all.add(FileReport.failed(path, e));
                return;
            }
            all.add(deliver(path, stem, joined, spool, context));
        }
    }

    private FileReport read(int file) throws IOException {
        InputFile input = files.get(file);
        String stem = FormatDispatcher.stem(input, options);
        try (SeriesSpool spool = newSpool(threads)) {
            FileReadContext context = new FileReadContext(options, stem, spool);
            try {
                FileReport rejected = readVerified(input, context, spool);
                if (rejected != null) {
                    return rejected;
                }
                seriesNames.claim(file, input.path(), spool);
            } catch (IOException | RuntimeException e) {
                return FileReport.failed(input.path(), e);
            } finally {
                seriesNames.pass(file);
            }
            if (files.size() > 1 && !JoinedFiles.folderLabels(input).isEmpty()) {
                context.note(
                        "its folders are named key=value",
                        "; if the files are parts of one table, pass %s",
                        option("join"));
            }
            return deliver(input.path(), stem, 1, spool, context);
        }
    }

    /** Hands over the series, and notes what is odd about them. */
    private FileReport deliver(String path, String stem, int fileCount, SeriesSpool spool, FileReadContext context)
            throws IOException {
        SeriesTotals tally = spool.tally();
        boolean several = files.size() > 1 && !options.join();
        if (tally.points() < 2 * tally.series()
                && (several || tally.series() >= MANY_SERIES)
                && !options.extending().test(stem + "/")) {
            String problem = "most of its series have one point, and so no shape";
            if (several) {
                context.note(problem, "; if each file is a part of one table, such as a day, pass %s", option("join"));
            } else {
                context.note(
                        problem,
                        "; --dry-run shows how it is read, and %s, %s or %s changes that",
                        option("key"),
                        option("time"),
                        option("layout"));
            }
        }
        try {
            destination.accept(spool);
        } catch (ShapeseekException e) {
            if (e.code() != ShapeseekException.Code.CONFLICT) {
                throw e;
            }
            return FileReport.failed(path, e);
        }
        if (tally.unsorted()) {
            context.note("put the rows in time order");
        }
        if (tally.repeats() && !context.notes().contains(new ReadNote(TableReader.CLOCK_WENT_BACK))) {
            context.note(
                    "some rows have the same time, and keep their order",
                    "; if they are different series, pass %s",
                    option("key"));
        }
        return new FileReport(
                path, tally, context.description(), context.notes(), spool.preview(PREVIEW), null, fileCount);
    }

    /**
     * Reads a file into the spool, and verifies whatever it is packed in, however little of it the format has read.
     *
     * @return why the file is refused or skipped, or null if it holds series
     * @throws IOException if the packing is damaged, which then is the cause of whatever else went wrong
     */
    private static @Nullable FileReport readVerified(InputFile input, FileReadContext context, SeriesSpool spool)
            throws IOException {
        ChecksumTrackingBytes bytes = new ChecksumTrackingBytes(input.bytes());
        FileReport rejected = null;
        int tables = context.collectedTables();
        try {
            FormatDispatcher.read(input.withBytes(bytes), context);
            if (spool.tally().series() == 0 && context.collectedTables() == tables) {
                throw new NoSeriesException("it holds no values");
            }
        } catch (IOException | RuntimeException e) { // The formats' libraries throw what they like at a damaged file.
            boolean stray = !input.given()
                    && !InputFinder.isNamedAsPacked(input)
                    && (e instanceof NoSeriesException
                            ? !FormatDispatcher.hasSeriesSuffix(input)
                            : !FormatDispatcher.mayHoldSeries(input)
                                    && spool.tally().points() == 0);
            FileReport failure = FileReport.failed(input.path(), e);
            // Among joined files, one with a header alone is a day on which nothing happened.
            boolean noRows = context.options().join() && TableReader.NO_NUMBERS.equals(e.getMessage());
            rejected = stray || noRows
                    ? FileReport.skipped(
                            input.path(), requireNonNull(failure.error()).getMessage())
                    : failure;
        }
        if (input.file() == null) {
            bytes.verify();
        }
        return rejected;
    }
}
