package org.shapeseek.ingest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.format.Formats;
import org.shapeseek.ingest.format.Input;
import org.shapeseek.ingest.spool.Spool;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.series.Parallel;
import org.shapeseek.series.ShapeseekException;

/** Reads files on all cores, and hands over each one's series once the whole file has proved good. */
public final class Ingest {
    /** Where the series go. Several threads call it at once. */
    @FunctionalInterface
    public interface Destination {
        /** Takes all the series of one file. */
        void accept(Spool series) throws IOException;
    }

    private final ReadOptions options;
    private final Destination destination;
    private final List<Input> files;
    private final @Nullable FileReport[] reports;
    private final AtomicInteger next = new AtomicInteger();
    private final int threads = Runtime.getRuntime().availableProcessors();
    private final Claims claims = new Claims();

    private Ingest(List<Input> files, ReadOptions options, Destination destination) {
        this.files = files;
        this.options = options;
        this.destination = destination;
        this.reports = new FileReport[files.size()];
    }

    /** Reads everything under these paths. A bad file is reported and left out; a failing destination ends the run. */
    public static List<FileReport> run(List<Path> paths, ReadOptions options, Destination destination)
            throws IOException {
        try (Inputs inputs = new Inputs()) {
            paths.forEach(inputs::add);
            List<FileReport> reports = new ArrayList<>(inputs.failures());
            reports.addAll(new Ingest(inputs.files(), options, destination).readAll());
            return reports;
        }
    }

    private List<FileReport> readAll() throws IOException {
        Parallel.run(Math.min(threads, files.size()), () -> {
            int file = next.getAndIncrement();
            if (file < files.size()) {
                reports[file] = read(file);
            }
            return file < files.size();
        });
        return Arrays.stream(reports).map(Objects::requireNonNull).toList();
    }

    private FileReport read(int file) throws IOException {
        Input input = files.get(file);
        // A point takes 36 bytes while it is sorted, and all the spools together may take a quarter of the heap.
        int capacity = Integer.highestOneBit(
                Math.clamp(Runtime.getRuntime().maxMemory() / 4 / 36 / threads, 1 << 16, 1 << 21));
        try (Spool spool = new Spool(capacity, options.labels())) {
            try {
                Formats.read(input, options, spool);
                if (spool.tally(0).series() == 0) {
                    throw ShapeseekException.badInput("it holds no numbers; give CSV, or one number a line");
                }
                claims.claim(file, input.path(), spool);
            } catch (IOException | ShapeseekException e) {
                return FileReport.failed(input.path(), e);
            } finally {
                claims.pass(file);
            }
            destination.accept(spool);
            return new FileReport(input.path(), spool.tally(0), null);
        }
    }
}
