package org.shapeseek.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.util.Arrays;
import java.util.Comparator;
import org.shapeseek.concurrent.Cancellation;

/** Three real nodes in processes of their own, for as long as a test class needs them. */
public final class LocalCluster implements AutoCloseable {
    final String urls;
    private final Process script;
    private int indexes;

    public LocalCluster() throws IOException {
        script = new ProcessBuilder("tools/opensearch/local-cluster", "3", Integer.toString(freePorts(6)))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        urls = script.inputReader(UTF_8).readLine();
        assertNotNull(urls, "the cluster did not start");
    }

    private static int freePorts(int count) {
        for (int first = 21_000, free = 0; ; ) {
            try (ServerSocket _ = new ServerSocket(first + free, 1, InetAddress.getLoopbackAddress())) {
                if (++free == count) {
                    return first;
                }
            } catch (IOException e) {
                first += free + 1;
                free = 0;
            }
        }
    }

    /** A new index's place, with three shards and a replica of each. */
    public Cluster newIndex() {
        return new Cluster(
                Arrays.stream(urls.split(",", -1)).map(URI::create).toList(), "test" + indexes++, 3, 1, null, null);
    }

    public JsonNode ask(String method, String path) throws IOException {
        try (RestClient rest = new RestClient(newIndex())) {
            return rest.send(method, path, "", Cancellation.NONE).ok();
        }
    }

    /** Changes a setting of the whole cluster. Null restores its default. */
    void set(String setting, String value) throws IOException {
        ObjectNode body = RestClient.JSON.createObjectNode();
        body.putObject("transient").put(setting, value);
        try (RestClient rest = new RestClient(newIndex())) {
            rest.send("PUT", "/_cluster/settings", body.toString(), Cancellation.NONE)
                    .ok();
        }
    }

    /** Kills a node with no warning. */
    void kill(int node) {
        ProcessHandle victim = script.children()
                .filter(child -> child.info().commandLine().isPresent()
                        && child.info().command().orElse("").endsWith("java"))
                .sorted(Comparator.comparingLong(ProcessHandle::pid))
                .skip(node)
                .findFirst()
                .orElseThrow();
        assertTrue(victim.destroyForcibly());
    }

    @Override
    public void close() {
        script.destroy();
        script.onExit().join();
    }
}
