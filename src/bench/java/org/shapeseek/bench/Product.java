package org.shapeseek.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the product as a user does: through its launcher, in a process of its own, with a capped heap. */
final class Product {
    static final Path WORK = Path.of("target", "bench");

    /** The variable chooses another build, as it does for the Python tests. */
    private static final String LAUNCHER = System.getenv().getOrDefault("SHAPESEEK_TEST_LAUNCHER", "tools/shapeseek");

    private static final Pattern HEAP_AFTER_GC = Pattern.compile("->(\\d+)M\\(");
    private static final Path GC_LOG = WORK.resolve("gc.log");

    private Product() {}

    private static ProcessBuilder command(String heap, Object... arguments) {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(LAUNCHER), Arrays.stream(arguments))
                .map(Object::toString)
                .toList());
        builder.environment().put("SHAPESEEK_RESIDENT", "0");
        if (!heap.isEmpty()) {
            builder.environment()
                    .put("SHAPESEEK_JAVA_OPTS", "-Xmx" + heap + " -Xlog:gc:file=" + GC_LOG + "::filecount=0");
        }
        return builder.redirectError(WORK.resolve("stderr.log").toFile());
    }

    /** Runs a command to its end, and returns the seconds that it took. */
    static double time(String heap, Object... arguments) throws IOException, InterruptedException {
        return time(command(heap, arguments));
    }

    /** The same with the usual heap, and these options for the JVM. */
    static double timeWith(String jvmOptions, Object... arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = command("", arguments);
        builder.environment().put("SHAPESEEK_JAVA_OPTS", jvmOptions);
        return time(builder);
    }

    /** The same, with a resident process whose socket is in this folder. */
    static double timeWithResident(Path sockets, String jvmOptions, Object... arguments)
            throws IOException, InterruptedException {
        ProcessBuilder builder = command("", arguments);
        builder.environment().put("SHAPESEEK_JAVA_OPTS", jvmOptions);
        builder.environment().put("SHAPESEEK_RESIDENT", "1");
        builder.environment().put("XDG_RUNTIME_DIR", sockets.toString());
        return time(builder);
    }

    private static double time(ProcessBuilder command) throws IOException, InterruptedException {
        long started = System.nanoTime();
        output(command);
        return (System.nanoTime() - started) / 1e9;
    }

    /** The lines that any program prints. It must succeed. */
    static List<String> output(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.start();
        List<String> lines = process.inputReader(UTF_8).readAllLines();
        if (process.waitFor() != 0) {
            throw new IOException(command.command() + " failed; see " + WORK.resolve("stderr.log"));
        }
        return lines;
    }

    /** The most heap, in MB, that was in use after any collection in the latest process. */
    static int peakHeap() throws IOException {
        return HEAP_AFTER_GC
                .matcher(Files.readString(GC_LOG))
                .results()
                .mapToInt(gc -> Integer.parseInt(gc.group(1)))
                .max()
                .orElse(0);
    }

    /** A server on loopback under a 256 MB heap. */
    static final class Served implements AutoCloseable {
        private final Process process;
        final URI uri;

        Served(Path index) throws IOException {
            this(index, "");
        }

        Served(Path index, String jvmOptions) throws IOException {
            ProcessBuilder builder = command("256m", "serve", "--port", 0, "--index", index);
            builder.environment().merge("SHAPESEEK_JAVA_OPTS", jvmOptions, (own, more) -> own + " " + more);
            process = builder.start();
            String banner = String.valueOf(process.inputReader(UTF_8).readLine());
            uri = URI.create(Pattern.compile("http://\\S+")
                    .matcher(banner)
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group());
        }

        /** What the server has used so far, on all its threads. */
        Duration processorTime() {
            return process.info().totalCpuDuration().orElseThrow();
        }

        /** What the server has made the kernel write to the disk so far. */
        long bytesWritten() throws IOException {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "io")).stream()
                    .filter(line -> line.startsWith("write_bytes:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .findFirst()
                    .orElseThrow();
        }

        @Override
        public void close() {
            process.destroy();
            process.onExit().join();
        }
    }
}
