package org.shapeseek.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shapeseek.cli.CommandResult;
import org.shapeseek.delivery.Pace;
import org.shapeseek.delivery.Receiver;
import org.shapeseek.engine.Engine;
import org.shapeseek.http.Server;
import org.shapeseek.http.Settings;
import org.shapeseek.http.WatchSettings;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Eventually;
import org.shapeseek.watch.SteppedEvaluator;
import org.shapeseek.watch.WatchContract;
import org.shapeseek.watch.WatchDuel;
import org.shapeseek.watch.store.DocumentStore;
import org.shapeseek.watch.store.ExpiringLease;

/** Watches on a stand-in for OpenSearch. */
class ClusterWatchesTest {
    private StandInCluster nodes;
    private Engine index;

    @BeforeEach
    void start() throws IOException {
        nodes = new StandInCluster(2);
        index = ClusterBackend.open(nodes.cluster(), true, null);
    }

    @AfterEach
    void stop() throws IOException {
        index.close();
        nodes.close();
    }

    @Test
    @Tag("slow")
    void alertsDuelFirstSightings() throws IOException {
        assertTrue(WatchDuel.run(index, 0, 40, 12) > 0);
    }

    @Test
    @Tag("slow")
    void aSecondServerStandsByAndTakesOver() throws InterruptedException {
        WatchContract.aSecondServerStandsByAndTakesOver(index);
    }

    @Test
    void anAlertIsStoredOnceThoughAReplyIsLostAndAnotherServerSeesItToo() throws IOException {
        index.add(Series.of("a", 0));
        index.watches().put("rise", Map.of("contour", "U"), List.of());
        SteppedEvaluator one = new SteppedEvaluator(index.watches()).catchUp();
        SteppedEvaluator other = new SteppedEvaluator(index.watches()).catchUp();
        index.append(Series.of("a", 1));
        nodes.loseWatchReply.set(() -> {});
        assertTrue(one.tryCatchUp());
        assertFalse(other.tryCatchUp());
        assertEquals(1, index.watches().alerts(0, null, 9).size());
    }

    @Test
    void aLeasePassesOnOnlyAfterAWholeTermWithNoRenewal() throws IOException {
        try (RestClient rest = new RestClient(nodes.cluster())) {
            DocumentStore store = new ClusterDocumentStore(rest, nodes.cluster());
            AtomicLong clock = new AtomicLong();
            ExpiringLease one = new ExpiringLease(store, clock::get);
            ExpiringLease other = new ExpiringLease(store, clock::get);
            for (int second = 0; second < 40; second += 3) {
                clock.set(Duration.ofSeconds(second).toNanos());
                if (second <= 15 || second > 30) {
                    one.renew();
                }
                other.renew();
                assertEquals(List.of(second < 25, second > 25), List.of(one.isHeld(), other.isHeld()), "at " + second);
            }
        }
    }

    private CommandResult run(String words) {
        String where = " --cluster " + nodes.cluster().nodes().getFirst() + " --cluster-index i";
        return CommandResult.of("", List.of((words + where).split(" ", -1)));
    }

    @Test
    @Tag("slow")
    void aWatchFromTheCommandLineReachesAWebhook() throws Exception {
        index.add(Series.of("a", 0));
        run("watch add rise U --notify ops").ok();
        assertTrue(run("watch list").ok().contains("--contour U"));
        try (Receiver hook = new Receiver();
                Server _ = new Server(
                        index, Settings.local(0), new WatchSettings(9, List.of(hook.as("ops")), null, Pace.USUAL))) {
            index.append(Series.of("a", 1));
            Eventually.holds(() -> index.watches().delivered("ops") == 1);
            assertEquals(List.of(1L), hook.accepted());
        }
        assertTrue(run("alerts --format jsonl").ok().startsWith("{\"id\":1,\"watch\":\"rise\""));
        run("watch remove rise").ok();
        assertEquals(List.of(), index.watches().list());
    }
}
