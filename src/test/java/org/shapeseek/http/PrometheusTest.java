package org.shapeseek.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Engine;
import org.shapeseek.testing.Eventually;

/** The real Prometheus scrapes a server, and writes the samples back to it. */
@Tag("slow")
class PrometheusTest {
    private static final Path PROGRAM = Path.of("/usr/bin/prometheus");

    @Test
    void ourOwnMetricsComeBackAsSeries(@TempDir Path folder) throws Exception {
        assumeTrue(Files.isExecutable(PROGRAM) || System.getenv("SHAPESEEK_CI") != null, "prometheus is not installed");
        List<String> log = new CopyOnWriteArrayList<>();
        try (Engine index = Engine.openOrCreate(folder.resolve("index"));
                Server server = new Server(
                        index, new Settings(Settings.LOOPBACK, 0, "secret", Set.of(), false, Limits.USUAL, log::add))) {
            String target = server.uri().getAuthority();
            Path config = Files.writeString(folder.resolve("prometheus.yml"), """
                    global: {scrape_interval: 500ms}
                    scrape_configs:
                      - job_name: self
                        authorization: {credentials: secret}
                        static_configs: [{targets: ["%s"]}]
                    remote_write:
                      - url: %s/api/v1/write
                        authorization: {credentials: secret}
                        queue_config: {batch_send_deadline: 100ms}
                        metadata_config: {send_interval: 1s}
                    """.formatted(target, server.uri()));
            Process prometheus = new ProcessBuilder(
                            PROGRAM.toString(),
                            "--config.file=" + config,
                            "--storage.tsdb.path=" + folder.resolve("data"),
                            "--web.listen-address=127.0.0.1:0",
                            "--log.level=warn")
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String name = "self/" + target + "/shapeseek_points";
            try {
                Eventually.holds(() -> {
                    assertTrue(prometheus.isAlive());
                    return index.series(name, null, 1).series().stream()
                            .anyMatch(series -> series.points() >= 4
                                    && index.points(name, series.points() - 1, 1)
                                                    .values()
                                                    .getFirst()
                                            > 0);
                });
            } finally {
                prometheus.destroyForcibly().waitFor();
            }
            String rise = "{\"contour\": \"U\", \"series\": \"" + name
                    + "\", \"with\": [{\"channel\": \"up\", \"minValue\": 0}]}";
            assertFalse(new Client(server.uri())
                    .send("POST", "/api/v1/search", rise, "Authorization", "Bearer secret")
                    .ok()
                    .get("hits")
                    .isEmpty());
            assertFalse(index.series("self/*/area=heap,*/jvm_memory_used_bytes", null, 1)
                    .series()
                    .isEmpty());
            assertEquals(
                    List.of(),
                    log.stream()
                            .filter(line -> line.contains("/write") && !line.matches(".* (204|499) .*"))
                            .toList());
        }
    }
}
