package org.shapeseek.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Eventually;
import org.shapeseek.testing.Processes;

/** A folder with an index and a runtime folder of its own, in which shell scripts run the program as a jar. */
final class ResidentShell implements AutoCloseable {
    private static final String PROGRAM = """
            shapeseek() { "$JAVA" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx256m $OPTIONS -jar "$JAR" "$@"; }
            set -o pipefail
            """;

    final Path folder;
    final Path jar;
    final Path index;
    final Path sockets;

    ResidentShell(Path folder) throws IOException {
        this.folder = folder.toRealPath();
        jar = this.folder.resolve("main.jar");
        index = this.folder.resolve("shapeseek-index");
        sockets = this.folder.resolve("shapeseek");
        Processes.writeJar(jar, EntryPoint.class);
        try (Shapeseek stored = Shapeseek.openOrCreate(index)) {
            double[] walk = new Random(1).doubles(60_000, -1, 1).toArray();
            Arrays.parallelPrefix(walk, Double::sum);
            stored.add(Series.of("wälk/long", walk));
            stored.add(Series.of("short", Arrays.copyOf(walk, 400)));
        }
    }

    Process start(String script) throws IOException {
        ProcessBuilder bash = new ProcessBuilder("bash", "-c", PROGRAM + script).directory(folder.toFile());
        bash.environment().keySet().retainAll(Set.of("PATH"));
        bash.environment()
                .put(
                        "JAVA",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString());
        bash.environment().put("JAR", jar.toString());
        bash.environment().put("LC_ALL", "C.UTF-8");
        bash.environment().put("XDG_RUNTIME_DIR", folder.toString());
        return bash.start();
    }

    /** Reads both streams to their ends, so it would hang if a resident held either. */
    static CommandResult finish(Process process) throws IOException {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new CommandResult(process.onExit().join().exitValue(), out, err);
    }

    CommandResult run(String script) throws IOException {
        return finish(start(script));
    }

    /** Runs a script that must start a resident, and returns that once it listens. */
    ProcessHandle startResident(String script) throws Exception {
        CommandResult first = run(script);
        assertTrue((first.ok() + first.err()).contains("started a resident process"), first.toString());
        Eventually.holds(() -> !socketFiles().isEmpty() && residents().size() == 1);
        return residents().getFirst();
    }

    List<Path> socketFiles() throws IOException {
        try (Stream<Path> files = Files.list(sockets)) {
            return files.filter(file -> file.toString().endsWith(".sock")).toList();
        }
    }

    /** The residents that run this folder's jar. */
    List<ProcessHandle> residents() {
        return ProcessHandle.allProcesses().filter(this::isResident).toList();
    }

    private boolean isResident(ProcessHandle process) {
        List<String> words = List.of(process.info().arguments().orElse(new String[0]));
        return words.contains("-Dshapeseek.resident=true") && words.contains(jar.toString());
    }

    String status() throws IOException {
        return run("shapeseek resident status").ok();
    }

    @Override
    public void close() {
        residents().forEach(ProcessHandle::destroyForcibly);
    }
}
