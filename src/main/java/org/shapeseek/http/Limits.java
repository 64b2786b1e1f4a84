package org.shapeseek.http;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Duration;
import org.shapeseek.match.MatchMode;

/**
 * What one server allows.
 *
 * @param body the most bytes in a JSON body
 * @param upload the most bytes in an uploaded file
 * @param searches the most searches and reads at once. Half of them may be long ones.
 * @param writes the most changes at once
 * @param clientTime how long a client may pause while it sends or reads
 * @param memory the most bytes of heap for all the bodies, replies, anomalies and motifs that are under way
 * @param discoveryTime the time limit of a request for anomalies or motifs
 * @param series the most series that the index may have before clients can create no more
 */
public record Limits(
        long body,
        long upload,
        int depth,
        int pattern,
        int batch,
        Duration time,
        int searches,
        int writes,
        Duration clientTime,
        long memory,
        Duration discoveryTime,
        long series) {
    private static final long USUAL_SERIES = 1_000_000;

    public static final Limits USUAL =
            new Limits(16 << 20, 1 << 30, 32, MatchMode.MAX_POINTS, 1000, Duration.ofSeconds(30), 64, 64);

    /** Lets a client pause for a minute, gives requests half of the heap, and anomalies and motifs ten minutes. */
    public Limits(long body, long upload, int depth, int pattern, int batch, Duration time, int searches, int writes) {
        this(
                body,
                upload,
                depth,
                pattern,
                batch,
                time,
                searches,
                writes,
                Duration.ofMinutes(1),
                Runtime.getRuntime().maxMemory() / 2,
                Duration.ofMinutes(10));
    }

    /** Allows a million series. */
    public Limits(
            long body,
            long upload,
            int depth,
            int pattern,
            int batch,
            Duration time,
            int searches,
            int writes,
            Duration clientTime,
            long memory,
            Duration discoveryTime) {
        this(
                body,
                upload,
                depth,
                pattern,
                batch,
                time,
                searches,
                writes,
                clientTime,
                memory,
                discoveryTime,
                USUAL_SERIES);
    }

    /** Writes them as they hold on an index whose own patterns may be this long. */
    void writeTo(JsonGenerator json, int indexPattern) throws IOException {
        json.writeStartObject();
        json.writeNumberField("maxBody", body);
        json.writeNumberField("maxUpload", upload);
        json.writeNumberField("maxDepth", depth);
        json.writeNumberField("maxPattern", Math.min(pattern, indexPattern));
        json.writeNumberField("maxBatch", batch);
        json.writeNumberField("timeoutMs", time.toMillis());
        json.writeNumberField("discoveryTimeoutMs", discoveryTime.toMillis());
        json.writeNumberField("maxSearches", searches);
        json.writeNumberField("maxWrites", writes);
        json.writeNumberField("maxSeries", series);
        json.writeNumberField("clientTimeoutMs", clientTime.toMillis());
        json.writeEndObject();
    }
}
