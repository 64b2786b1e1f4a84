package org.shapeseek.delivery;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.shapeseek.json.Json;
import org.shapeseek.json.WatchJson;
import org.shapeseek.query.Hit;
import org.shapeseek.text.Text;
import org.shapeseek.watch.Alert;

/** Writes alerts in the form that each kind of target takes. */
record Messages(PageLinks links) {
    /** Chat tools cut or refuse a long text. */
    private static final int MAX_SENTENCES = 5;

    /** Alertmanager may hold a group back for five minutes, which is also when it would end an alert that has no end. */
    private static final Duration FIRING = Duration.ofHours(1);

    String body(Target.Kind kind, List<Alert> alerts) {
        return Json.toString(
                switch (kind) {
                    case WEBHOOK -> json -> webhook(json, alerts);
                    case ALERTMANAGER -> json -> alertmanager(json, alerts);
                });
    }

    private void webhook(JsonGenerator json, List<Alert> alerts) throws IOException {
        int untold = alerts.size() - MAX_SENTENCES;
        json.writeStartObject();
        json.writeStringField(
                "text",
                alerts.stream()
                                .limit(MAX_SENTENCES)
                                .map(alert -> sentence(alert) + " " + links.of(alert.id()))
                                .collect(Collectors.joining("\n"))
                        + (untold > 0 ? "\nAnd " + Text.count(untold, "more alert") + "." : ""));
        json.writeArrayFieldStart("alerts");
        for (Alert alert : alerts) {
            json.writeStartObject();
            WatchJson.alertFields(json, alert);
            json.writeStringField("link", links.of(alert.id()));
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void alertmanager(JsonGenerator json, List<Alert> alerts) throws IOException {
        json.writeStartArray();
        for (Alert alert : alerts) {
            Hit hit = alert.hit();
            WatchJson.raw(
                    json,
                    Map.of(
                            "labels",
                                    Map.of(
                                            "alertname",
                                            alert.watch(),
                                            "series",
                                            hit.series(),
                                            "alert_id",
                                            Long.toString(alert.id())),
                            "annotations",
                                    Map.of(
                                            "summary",
                                            sentence(alert),
                                            "from",
                                            hit.from().toString(),
                                            "to",
                                            hit.to().toString()),
                            "startsAt", alert.seenAt().toString(),
                            "endsAt", Instant.now().plus(FIRING).toString(),
                            "generatorURL", links.of(alert.id())));
        }
        json.writeEndArray();
    }

    private static String sentence(Alert alert) {
        Hit hit = alert.hit();
        return "Watch " + ChatText.quote(alert.watch()) + " saw its shape " + (hit.flipped() ? "upside down " : "")
                + "in "
                + ChatText.quote(hit.series()) + " from " + hit.from() + " to " + hit.to()
                + (hit.similarity() == null ? "" : String.format(Locale.ROOT, ", %.1f%% alike", 100 * hit.similarity()))
                + ".";
    }
}
