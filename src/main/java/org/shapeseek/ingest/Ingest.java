package org.shapeseek.ingest;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.ingest.format.FormatDispatcher;
import org.shapeseek.ingest.format.InputFile;
import org.shapeseek.ingest.spool.SeriesSpool;
import org.shapeseek.ingest.spool.SeriesTotals;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.ingest.table.ReadOptions;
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
            reports.addAll(new Ingest(inputs.files(), options, threads, destination).readAll());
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

    private FileReport read(int file) throws IOException {
        InputFile input = files.get(file);
        // A point takes 36 bytes while it is sorted, and all the spools together may take a quarter of the heap.
        int capacity = Integer.highestOneBit(
                Math.clamp(Runtime.getRuntime().maxMemory() / 4 / 36 / threads, 1 << 16, 1 << 21));
        try (SeriesSpool spool = new SeriesSpool(capacity, options.labels())) {
            FileReadContext context = new FileReadContext(options, FormatDispatcher.stem(input, options), spool);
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
            try {
                destination.accept(spool);
            } catch (ShapeseekException e) {
                if (e.code() != ShapeseekException.Code.CONFLICT) {
                    throw e;
                }
                return FileReport.failed(input.path(), e);
            }
            SeriesTotals tally = spool.tally();
            if (tally.unsorted()) {
                context.note("put the rows in time order");
            }
            if (tally.repeats()) {
                context.note(
                        "some rows have the same time, and keep their order; if they are different series, pass --key");
            }
            return new FileReport(
                    input.path(), tally, context.description(), context.notes(), spool.preview(PREVIEW), null);
        }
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
        try {
            FormatDispatcher.read(input.withBytes(bytes), context);
            if (spool.tally().series() == 0) {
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
            rejected = stray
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
