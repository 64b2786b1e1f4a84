package org.shapeseek.http;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.HandlerType;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.engine.Stats;
import org.shapeseek.field.QueryField;
import org.shapeseek.index.read.Overview;
import org.shapeseek.json.IndexReportJson;
import org.shapeseek.json.Responses;
import org.shapeseek.query.QueryFields;
import org.shapeseek.series.Points;
import org.shapeseek.series.SeriesPage;
import org.shapeseek.text.Glob;
import org.shapeseek.turn.Turn;
import org.shapeseek.view.View;
import org.shapeseek.view.ViewFields;

/** The routes that list and read series. */
record ReadRoutes(Engine index, Settings settings) {
    private static final int DEFAULT_PAGE = 1000;
    private static final int DEFAULT_BUCKETS = 1000;

    List<Route> routes() {
        return List.of(
                Route.reading(HandlerType.GET, "/series", this::series, "match", "ignoreCase", "limit", "after"),
                Route.reading(HandlerType.GET, "/points", this::points, withView("series", "start", "length")),
                Route.reading(
                        HandlerType.GET, "/overview", this::overview, withView("series", "start", "length", "buckets")),
                Route.reading(HandlerType.GET, "/turns", this::turns, withView("series", "swing", "start", "length")),
                Route.reading(HandlerType.GET, "/stats", this::stats));
    }

    private static String[] withView(String... own) {
        return Stream.concat(Stream.of(own), ViewFields.ALL.stream().map(QueryField::name))
                .toArray(String[]::new);
    }

    private static View view(Exchange exchange) {
        Map<String, Object> fields = new HashMap<>();
        ViewFields.ALL.forEach(field -> fields.compute(field.name(), (name, _) -> exchange.optional(name)));
        return View.read(fields);
    }

    private void series(Exchange exchange) throws IOException {
        exchange.permit.startWork();
        SeriesPage page = index.series(
                new Glob(requireNonNullElse(exchange.optional("match"), "*"), exchange.flag("ignoreCase")),
                exchange.optional("after"),
                exchange.integer("limit", DEFAULT_PAGE),
                exchange.cancellation());
        exchange.reply(ReplySizes.of(page), json -> Responses.page(json, page));
    }

    private void points(Exchange exchange) throws IOException {
        int length = exchange.integer("length", Shapeseek.MAX_POINTS);
        exchange.permit.startWork();
        exchange.permit.reserve(ReplySizes.POINT * Math.min(length, Shapeseek.MAX_POINTS));
        Points points = index.points(
                exchange.required("series"),
                exchange.wholeNumber("start", 0),
                length,
                view(exchange),
                exchange.cancellation());
        exchange.reply(ReplySizes.POINT * points.values().size(), json -> Responses.points(json, points));
    }

    private void overview(Exchange exchange) throws IOException {
        int buckets = exchange.integer("buckets", DEFAULT_BUCKETS);
        exchange.permit.startWork();
        Overview overview = index.overview(
                exchange.required("series"),
                exchange.wholeNumber("start", 0),
                exchange.wholeNumber("length", Long.MAX_VALUE),
                buckets,
                view(exchange),
                exchange.cancellation());
        exchange.reply(ReplySizes.POINT * buckets, json -> IndexReportJson.overview(json, overview));
    }

    private void turns(Exchange exchange) throws IOException {
        String series = exchange.required("series");
        exchange.permit.startWork();
        List<Turn> turns = index.turns(
                series,
                exchange.wholeNumber("start", 0),
                exchange.wholeNumber("length", Long.MAX_VALUE),
                QueryFields.SWING.read(exchange.required("swing")),
                view(exchange),
                exchange.cancellation());
        exchange.reply(ReplySizes.POINT * turns.size(), json -> IndexReportJson.turns(json, series, turns));
    }

    private void stats(Exchange exchange) throws IOException {
        exchange.permit.startWork();
        Stats stats = index.stats(exchange.cancellation());
        exchange.reply(json -> {
            json.writeStartObject();
            IndexReportJson.statsFields(json, stats);
            json.writeStringField(
                    "version", requireNonNullElse(Shapeseek.class.getPackage().getImplementationVersion(), "dev"));
            json.writeBooleanField("readOnly", settings.readOnly());
            json.writeFieldName("limits");
            settings.limits().writeTo(json, stats.profile().maxPatternLength());
            json.writeEndObject();
        });
    }
}
