package org.shapeseek.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.http.Client;
import org.shapeseek.testing.Eventually;
import org.shapeseek.testing.Processes;

/** What becomes of temporary files when their folder is full, and when their process ends. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class TemporaryFilesTest {
    @TempDir
    Path temporary;

    @TempDir
    Path index;

    private final List<Process> processes = new ArrayList<>();

    @AfterEach
    void stop() throws InterruptedException {
        for (Process process : processes) {
            process.destroyForcibly().waitFor();
        }
    }

    /** No file of the process can grow past a few megabytes, which is how a full disk looks to it. */
    private Process start(Object... arguments) throws IOException {
        ProcessBuilder builder = Processes.java(Main.class, arguments).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.command(new ArrayList<>(builder.command()));
        builder.command().add(1, "-Djava.io.tmpdir=" + temporary);
        builder.command().addAll(0, List.of("sh", "-c", "ulimit -f 4096; exec \"$@\"", "sh"));
        processes.add(builder.start());
        return processes.getLast();
    }

    private URI serve() throws IOException {
        return URI.create(start("serve", "--port", 0, "--index", index)
                .inputReader(UTF_8)
                .readLine()
                .split(" ", -1)[3]);
    }

    private long count(String suffix) throws IOException {
        try (Stream<Path> files = Files.list(temporary)) {
            return files.filter(file -> file.toString().endsWith(suffix)).count();
        }
    }

    private static Socket startUpload(URI server) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.getPort());
        socket.getOutputStream()
                .write("POST /api/v1/files?name=a HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n1\n"
                        .getBytes(UTF_8));
        return socket;
    }

    @Test
    void aFullFolderIsNotBlamedOnTheUpload() throws IOException {
        Client client = new Client(serve());
        // The first is too large to copy. The second is copied, but its points are too many to spool.
        for (String file : List.of("1\n".repeat(2_200_000), "1\n".repeat(1_000_000) + "2\n".repeat(40_000))) {
            Client.Reply reply = client.post("/api/v1/files?name=a.txt", file);
            assertEquals(507, reply.status(), reply.body());
            assertTrue(reply.body().contains("the temporary folder " + temporary), reply.body());
            assertEquals(0, count(""));
        }
        client.post("/api/v1/files?name=a.txt", "1\n2\n").ok();
    }

    @Test
    void theyOutliveNeitherASignalNorAKillAndARestart() throws Exception {
        Process living = start("index", "-", "--index", index.resolve("other"));
        Eventually.holds(() -> count(".part") == 1);
        index = index.resolve("served");
        try (Socket _ = startUpload(serve())) {
            Eventually.holds(() -> count(".part") == 2);
            processes.getLast().destroyForcibly().waitFor();
        }
        URI restarted = serve();
        assertEquals(1, count(".part"));
        living.toHandle().destroy(); // Process.destroy would also end its input.
        living.waitFor();
        assertEquals(0, count(""));
        try (Socket _ = startUpload(restarted)) {
            Eventually.holds(() -> count(".part") == 1);
            processes.getLast().destroy();
            assertEquals(0, processes.getLast().waitFor());
        }
        assertEquals(0, count(""));
    }
}
