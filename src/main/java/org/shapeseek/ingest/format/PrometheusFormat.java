package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.shapeseek.ingest.cell.MissingValueMarkers;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.series.Names;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/** The response to a Prometheus range query. Its labels become the series' labels. */
final class PrometheusFormat {
    private static final Pattern HAS_DATA = Pattern.compile("(?s).*?\"data\"\\s*:.*");

    private static final Pattern MARK =
            Pattern.compile("\"resultType\"\\s*:\\s*\"matrix\"|\"result\"\\s*:\\s*\\[\\s*\\{\\s*\"metric\"");

    private static final int MAX_WARNINGS = 10;
    private static final int MAX_WARNING_LENGTH = 300;

    private PrometheusFormat() {}

    static boolean recognizes(SniffedInput source) {
        return MARK.matcher(source.text).find();
    }

    static void read(SeekableJsonFile text, FileReadContext context) throws IOException {
        context.describe("a Prometheus range response");
        noteWarnings(text, context);
        int room = Names.MAX_LENGTH
                - FormatDispatcher.stem(text.source().input, context.options()).length()
                - 1;
        List<String> histograms = new ArrayList<>();
        try (JsonParser json = text.open(
                JsonPointer.compile(HAS_DATA.matcher(text.source().text).matches() ? "/data/result" : "/result"))) {
            while (json.nextToken() == JsonToken.START_OBJECT) {
                Map<String, String> labels = new TreeMap<>();
                SeriesSink.PointAppender track = context.open(
                        () -> new SeriesSink.SeriesHeader(shortened(name(labels), room), labels, TimeKind.UTC, true));
                boolean histogram = false;
                while (json.nextToken() == JsonToken.FIELD_NAME) {
                    String field = json.currentName();
                    JsonToken start = json.nextToken();
                    if (field.equals("metric") && start == JsonToken.START_OBJECT) {
                        while (json.nextValue() != JsonToken.END_OBJECT) {
                            labels.put(json.currentName(), json.getText());
                            json.skipChildren();
                        }
                    } else if (field.equals("values") && start == JsonToken.START_ARRAY) {
                        while (json.nextToken() != JsonToken.END_ARRAY) {
                            addSample(json, track, context.options().missing());
                        }
                    } else {
                        histogram |= field.equals("histograms");
                        json.skipChildren();
                    }
                }
                if (histogram) {
                    histograms.add(name(labels));
                }
                if (name(labels).length() > room) {
                    context.note("shortened the names and labels that have over "
                            + Text.count(Names.MAX_LENGTH, "character"));
                    labels.replaceAll((_, value) -> shortened(value, Names.MAX_LENGTH));
                }
            }
        }
        if (!histograms.isEmpty()) {
            context.note("skipped the native histograms of " + Text.some(histograms)
                    + "; query histogram_quantile() or histogram_count() of them");
        }
    }

    /** The server's warnings may say that the reply is not complete. */
    private static void noteWarnings(SeekableJsonFile text, FileReadContext context) throws IOException {
        try (JsonParser json = text.open(JsonPointer.empty())) {
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                boolean remarks = json.currentName().equals("warnings")
                        || json.currentName().equals("infos");
                if (json.nextToken() == JsonToken.START_ARRAY && remarks) {
                    for (int count = 0; json.nextToken() != JsonToken.END_ARRAY; count++) {
                        context.note(
                                count < MAX_WARNINGS
                                        ? "the reply warns: "
                                                + Text.oneLine(shortened(json.getText(), MAX_WARNING_LENGTH))
                                        : "the reply has more warnings");
                        json.skipChildren();
                    }
                }
                json.skipChildren();
            }
        }
    }

    /** A text that is too long ends in a hash of all of it, so that two which start alike stay apart. */
    private static String shortened(String text, int most) {
        if (text.length() <= most) {
            return text;
        }
        String ending =
                "..." + UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString().substring(24);
        int kept = Math.max(0, most - ending.length());
        return text.substring(0, Character.isLowSurrogate(text.charAt(kept)) ? Math.max(0, kept - 1) : kept) + ending;
    }

    private static void addSample(JsonParser json, SeriesSink.PointAppender track, MissingValueMarkers missing)
            throws IOException {
        boolean pair =
                json.currentToken() == JsonToken.START_ARRAY && json.nextToken().isNumeric();
        double seconds = pair ? json.getDoubleValue() : Double.NaN;
        String value = pair && json.nextToken().isScalarValue() ? json.getText() : "none at all";
        double number = Decimals.parse(value);
        if (!(Math.abs(seconds) < 6e10)
                || (Double.isNaN(number) && !missing.isMarker(value))
                || json.nextToken() != JsonToken.END_ARRAY) {
            throw ShapeseekException.badInput(
                    "line " + json.currentLocation().getLineNr() + ": a sample must be [seconds, \"number\"]");
        }
        track.add(BigDecimal.valueOf(seconds).movePointRight(6).longValue(), missing.filter(number));
    }

    /** The series as PromQL spells it. */
    private static String name(Map<String, String> labels) {
        String selector = labels.entrySet().stream()
                .filter(label -> !label.getKey().equals("__name__"))
                .map(label -> label.getKey() + "=\"" + label.getValue() + '"')
                .collect(Collectors.joining(","));
        return labels.getOrDefault("__name__", "") + (selector.isEmpty() ? "" : "{" + selector + "}");
    }
}
