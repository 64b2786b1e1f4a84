package org.shapeseek.http;

import io.javalin.http.HandlerType;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.concurrent.MemoryAllowance;
import org.shapeseek.engine.Engine;
import org.shapeseek.json.DiscoveryJson;
import org.shapeseek.json.Json;
import org.shapeseek.json.Requests;
import org.shapeseek.query.AnomalyResult;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.MotifResult;

/** The routes for anomalies and motifs, which may run for minutes. */
record DiscoveryRoutes(Engine index) {
    /** What to reply, and the heap that it takes until then. */
    private record Reply(long bytes, Json.Document document) {}

    @FunctionalInterface
    private interface Work {
        Reply run(DiscoverySpec spec, Cancellation cancellation, MemoryAllowance memory, DoubleConsumer progress);
    }

    List<Route> routes() {
        return List.of(
                Route.reading(
                        HandlerType.POST,
                        "/anomalies",
                        exchange -> answer(exchange, DiscoverySpec.Kind.ANOMALIES, this::anomalies),
                        "progress"),
                Route.reading(
                        HandlerType.POST,
                        "/motifs",
                        exchange -> answer(exchange, DiscoverySpec.Kind.MOTIFS, this::motifs),
                        "progress"));
    }

    private Reply anomalies(
            DiscoverySpec spec, Cancellation cancellation, MemoryAllowance memory, DoubleConsumer progress) {
        AnomalyResult result = index.anomalies(spec, cancellation, memory, progress);
        return new Reply(ReplySizes.of(result), json -> DiscoveryJson.anomalies(json, result));
    }

    private Reply motifs(
            DiscoverySpec spec, Cancellation cancellation, MemoryAllowance memory, DoubleConsumer progress) {
        MotifResult result = index.motifs(spec, cancellation, memory, progress);
        return new Reply(ReplySizes.of(result), json -> DiscoveryJson.motifs(json, result));
    }

    private static void answer(Exchange exchange, DiscoverySpec.Kind kind, Work work) throws IOException {
        boolean showsProgress = exchange.flag("progress");
        DiscoverySpec spec = Requests.discovery(kind, exchange.body());
        Cancellation client = exchange.cancellation();
        MemoryAllowance memory = exchange.permit.beforeDiscovery(spec.timed(client));
        if (!showsProgress) {
            Reply reply = work.run(spec, client, memory, _ -> {});
            exchange.reply(reply.bytes, reply.document);
            return;
        }
        try (ProgressLines lines = new ProgressLines(exchange)) {
            Cancellation either = () -> {
                client.check();
                lines.check();
            };
            Reply reply = work.run(spec, either, memory, lines::set);
            lines.reply(reply.bytes, reply.document);
        }
    }
}
