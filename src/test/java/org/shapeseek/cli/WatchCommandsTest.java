package org.shapeseek.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Engine;
import org.shapeseek.http.Client;
import org.shapeseek.http.Server;
import org.shapeseek.http.Settings;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Eventually;
import org.shapeseek.testing.Processes;
import org.shapeseek.testing.Queries;

class WatchCommandsTest {
    @TempDir
    Path folder;

    private CommandResult run(String words) {
        return CommandResult.on(folder, (Object[]) words.split(" ", -1));
    }

    private static void dip(Engine index, Server server, int alerts) throws Exception {
        index.append(Series.of("=a", 5, 5, 1, 5));
        Eventually.holds(() -> new Client(server.uri())
                        .get("/api/v1/alerts")
                        .ok()
                        .get("alerts")
                        .size()
                == alerts);
    }

    @Test
    void watchesAreKeptAndTheirAlertsListedInEachFormat() throws Exception {
        try (Engine index = Engine.openOrCreate(folder)) {
            index.add(Series.of("=a", 5, 5));
            CommandResult added = run("watch add dip DU --notify ops");
            assertEquals("added the watch \"dip\"\n", added.ok());
            assertTrue(added.err().contains("shapeseek serve"), added.err());
            run("watch add other 5 1 5 --mode exact --series =a").ok();
            assertTrue(run("watch add other 5 1 5 --mode exact").ok().startsWith("replaced"));
            assertTrue(run("watch list").ok().matches("(?s)watch +notify +search\ndip +ops +.*--contour DU.*"));
            assertEquals(
                    List.of("dip", "other"),
                    Queries.JSON.readTree(run("watch list --format json").ok()).findValuesAsText("name"));
            assertEquals(3, run("watch list --format csv").ok().lines().count());
            try (Server server = new Server(index, Settings.local(0))) {
                dip(index, server, 2);
                JsonNode served = new Client(server.uri()).get("/api/v1/alerts").ok();
                assertEquals(
                        served,
                        Queries.JSON.readTree(run("alerts --format json").ok()));
                assertEquals(
                        served.at("/alerts/1"),
                        Queries.JSON.readTree(run("alerts --format jsonl --after " + served.at("/alerts/0/id"))
                                .ok()));
            }
        }
        assertTrue(run("alerts --watch dip").ok().matches("id +watch +seen +series .*\n *\\d+ +dip +\\S+ +=a +3 .*\n"));
        assertTrue(run("alerts --watch dip --format csv")
                .ok()
                .matches("id,watch,seen_at,series,start,.*\n\\d+,dip,\\S+Z,\"'=a\",3,.*\n"));
        run("watch remove dip").ok();
        run("watch remove dip").refused("\"dip\"");
        assertEquals(1, run("watch list --format jsonl").ok().lines().count());
    }

    @Test
    void mistakesAreNamedWithNoSecretInTheMessage() {
        run("watch add w DU --limit 3").refused("limit");
        run("watch add w v").refused("minSimilarity");
        run("watch add w DU --notify https://a.example/SECRET").refused("the name of a target");
        run("alerts --follow --format json").refused("jsonl");
        for (String flags : List.of(
                "--webhook https://a.example/SECRET",
                "--webhook a https://a.example/SECRET",
                "--webhok=a=https://a.example/SECRET",
                "--public-url https://a.example/?SECRET",
                "--webhook a=https://a.example/SECRET --alertmanager a=https://a.example/SECRET")) {
            CommandResult refusal = run("serve " + flags);
            assertEquals(2, refusal.status());
            assertFalse(refusal.err().contains("SECRET"), refusal.err());
        }
    }

    @Test
    @Tag("slow")
    void followPrintsEachAlertAsAnotherProcessRaisesIt() throws Exception {
        try (Engine index = Engine.openOrCreate(folder);
                Server server = new Server(index, Settings.local(0))) {
            index.add(Series.of("=a", 5, 5));
            run("watch add dip DU").ok();
            Process follow = Processes.java(Main.class, "alerts", "--follow", "--format", "jsonl", "--index", folder)
                    .start();
            try (BufferedReader lines = follow.inputReader(UTF_8)) {
                for (int count = 1; count <= 2; count++) {
                    dip(index, server, count);
                    assertEquals(
                            4 * count - 1,
                            Queries.JSON
                                    .readTree(lines.readLine())
                                    .at("/hit/start")
                                    .asInt());
                }
            } finally {
                follow.destroy();
            }
        }
    }
}
