package org.shapeseek.cluster;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.shapeseek.discovery.anomaly.AnomalyFinder;
import org.shapeseek.discovery.compare.Job;
import org.shapeseek.query.Anomaly;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.search.DelegatedAnomalies;
import org.shapeseek.shard.AnomalyRound;
import org.shapeseek.shard.Call;
import org.shapeseek.text.Text;

/** Has the shards search series for anomalies, round after round until each is searched or given up. The shards must be held. */
record ShardAnomalies(ShardCaller shards, DiscoverySpec spec) {
    private static final long START_MILLIS = 5_000;

    /** Less than a point in time is kept between two requests, and than the client waits for a reply. */
    private static final long END_MILLIS = 240_000;

    DelegatedAnomalies search(List<String> names, Job job) throws IOException {
        Set<String> waiting = new LinkedHashSet<>(names);
        List<Anomaly> greatest = List.of();
        List<String> left = new ArrayList<>();
        while (!waiting.isEmpty()) {
            AnomalyRound round = new AnomalyRound(spec, List.copyOf(waiting), START_MILLIS, END_MILLIS);
            for (List<AnomalyRound.Reply> replies : shards.ask(Call.ANOMALIES, round, job.cancellation())) {
                AnomalyRound.Reply reply = replies.getFirst();
                reply.searched().forEach(waiting::remove);
                reply.givenUp().forEach(waiting::remove);
                left.addAll(reply.givenUp());
                greatest = Stream.concat(greatest.stream(), reply.anomalies().stream())
                        .sorted(AnomalyFinder.ORDER)
                        .limit(spec.limit())
                        .toList();
            }
            if (waiting.size() == round.names().size()) {
                throw new IOException(
                        "no shard has the points of " + Text.quote(round.names().getFirst()));
            }
            job.progress().accept(1 - (waiting.size() + left.size()) / (double) names.size());
        }
        return new DelegatedAnomalies(greatest, left);
    }
}
