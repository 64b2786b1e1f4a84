package org.shapeseek.cli.warmup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.shapeseek.cli.handover.Handover;
import org.shapeseek.cli.handover.ProcessIdentity;
import org.shapeseek.cli.handover.RemoteCommand;
import org.shapeseek.cli.handover.SocketFolder;
import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.resident.Listener;
import org.shapeseek.cli.resident.Resident;
import org.shapeseek.cli.sample.SampleFiles;
import org.shapeseek.cli.sample.TemporaryFolder;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.OpenOptions;
import org.shapeseek.http.Server;
import org.shapeseek.http.Settings;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.sweep.Kernels;

/**
 * Indexes, searches and serves the demo's data, so that the JVM loads the classes of every mode. The launcher runs it
 * once and archives those classes, which later commands then need not parse or verify.
 */
public final class TrainingRun {
    private static final List<String> SEARCHES = List.of(
            "--last 60 --horizon 5",
            "--last 12 --format json",
            "--last 12 --duration 10-12 --format csv",
            "--last 12 --mode exact --series weather/*",
            "--last 16 --mode delta-gamma --delta 2 --gamma 12",
            "--last 32 --mode almost --tolerance 2",
            "--last 8 --mode parameterized --delta 1 --gamma 4 --series us-*",
            "--last 32 --mode value",
            "--last 32 --mode value --delta 3 --transpose",
            "--last 60 --mode correlation",
            "--last 32 --mode correlation --warp 2");

    private final ToIntBiFunction<Console, String[]> commandLine;

    private TrainingRun(ToIntBiFunction<Console, String[]> commandLine) {
        this.commandLine = commandLine;
    }

    /** Runs the training. {@code commandLine} runs one command, and returns its exit status. */
    public static void run(ToIntBiFunction<Console, String[]> commandLine) {
        new TrainingRun(commandLine).train();
    }

    private void train() {
        try (TemporaryFolder scratch = new TemporaryFolder(Files.createTempDirectory("shapeseek-training-"))) {
            Path index = scratch.folder().resolve("index");
            run(
                    index,
                    Stream.of(
                            "index",
                            SampleFiles.REAL
                                    .copyTo(scratch.folder().resolve("data"))
                                    .toString()));
            for (String search : SEARCHES) {
                run(index, words("search --like us-employment/nonfarm " + search));
            }
            run(index, words("search --pattern 1,4,2,5,2 --swing 8%"));
            run(index, words("search --contour D3U3 --runs"));
            run(index, words("series"));
            Kernels.fastest(); // So little data is searched with the scalar kernels, and more with these.
            serve(index);
            handOver(scratch.folder(), index);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Stream<String> words(String line) {
        return Stream.of(line.split(" ", -1));
    }

    private void run(Path index, Stream<String> command) {
        String[] arguments =
                Stream.concat(command, Stream.of("--index=" + index)).toArray(String[]::new);
        StringWriter notes = new StringWriter();
        Console quiet = new Console(InputStream.nullInputStream(), Writer.nullWriter(), new PrintWriter(notes), false);
        if (commandLine.applyAsInt(quiet, arguments) != 0) {
            throw new IllegalStateException(String.join(" ", arguments) + " failed: " + notes);
        }
    }

    /** Takes both parts, that of a command and that of its resident. */
    private void handOver(Path scratch, Path index) {
        try {
            OptionalInt _ = Handover.attempt(new String[] {"--version"});
            SocketFolder _ = SocketFolder.usual();
            SocketFolder folder = new SocketFolder(scratch.resolve("sockets"));
            folder.create();
            String identity = ProcessIdentity.of(index, List.of());
            try (Listener listener = requireNonNull(Listener.claim(folder.socket(identity)))) {
                new Resident(listener, identity, commandLine).start();
                new RemoteCommand(OutputStream.nullOutputStream(), System.err)
                        .run(folder.socket(identity), identity, false, List.of("search", "1,3,2", "--index=" + index));
            }
        } catch (IOException _) {
            // Where no resident can run, its classes are not needed.
        }
    }

    private static void serve(Path folder) throws IOException {
        try (Engine index = new OpenOptions(false, null, true, LockOptions.USUAL).open(folder);
                Server server = new Server(index, Settings.local(0))) {
            for (String path : List.of("/", "/api/v1/stats", "/api/v1/series", "/api/v1/shapes")) {
                request(server.uri().resolve(path), "");
            }
            URI search = server.uri().resolve("/api/v1/search");
            Random random = new Random(1);
            for (JitWarmup.Search kind : JitWarmup.SEARCHES) {
                request(search, kind.body(random));
            }
        }
    }

    /** Posts a body, or if it is empty gets the address. Any status but a success throws. */
    private static void request(URI address, String body) throws IOException {
        URLConnection connection = address.toURL().openConnection(Proxy.NO_PROXY);
        if (!body.isEmpty()) {
            connection.setDoOutput(true);
            connection.setRequestProperty("Content-Type", "application/json");
            connection.getOutputStream().write(body.getBytes(UTF_8));
        }
        try (InputStream reply = connection.getInputStream()) {
            reply.transferTo(OutputStream.nullOutputStream());
        }
    }
}
