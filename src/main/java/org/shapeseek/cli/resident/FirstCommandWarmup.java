package org.shapeseek.cli.resident;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.ToIntBiFunction;
import org.shapeseek.cli.handover.StartOrder;
import org.shapeseek.cli.print.Caller;
import org.shapeseek.cli.print.Console;
import org.shapeseek.engine.Engine;

/**
 * Repeats the command that started the resident, with no output, so that the JVM compiles the code that the next ones will
 * likely need. It waits until that command has ended, and gives way to every real one.
 */
final class FirstCommandWarmup implements Caller {
    private static final Duration LONGEST = Duration.ofSeconds(5);
    private static final Duration PAUSE = Duration.ofMillis(100);
    private static final int MAX_RUNS = 30;

    private final StartOrder order;
    private final Resident resident;
    private final ToIntBiFunction<Console, String[]> commandLine;
    private volatile long end;
    private volatile boolean gaveWay;

    FirstCommandWarmup(StartOrder order, Resident resident, ToIntBiFunction<Console, String[]> commandLine) {
        this.order = order;
        this.resident = resident;
        this.commandLine = commandLine;
    }

    void run() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
            end = System.nanoTime() + LONGEST.toNanos();
            for (int runs = 0; runs < MAX_RUNS && end - System.nanoTime() > 0; ) {
                if (resident.isAwaited()) {
                    Thread.sleep(PAUSE);
                } else if (runOnce() == 0 || gaveWay) {
                    runs++;
                } else {
                    return;
                }
            }
        } catch (IOException | InterruptedException _) {
            // Real commands warm it too.
        }
    }

    private int runOnce() {
        gaveWay = false;
        OutputStream nowhere = OutputStream.nullOutputStream();
        Console quiet = Console.of(InputStream.nullInputStream(), nowhere, nowhere, false, this);
        return commandLine.applyAsInt(quiet, order.arguments().toArray(String[]::new));
    }

    @Override
    public void check() {
        if (System.nanoTime() - end > 0 || resident.isAwaited()) {
            gaveWay = true;
            throw new CancellationException();
        }
    }

    @Override
    public String variable(String name) {
        return name.equals("SHAPESEEK_INDEX") ? order.defaultIndex() : "";
    }

    /** What a pipe holds is for whoever reads it next. */
    @Override
    public byte[] read(Path file, int maxBytes) throws IOException {
        Path whole = order.folder().resolve(file);
        if (!Files.isRegularFile(whole)) {
            throw new IOException(file + " is no regular file");
        }
        return THIS_PROCESS.read(whole, maxBytes);
    }

    @Override
    public Engine openIndex(Path folder) {
        try {
            return resident.indexes().borrow(order.folder().resolve(folder).toRealPath(), folder, this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
