package org.shapeseek.http;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.json.Requests;
import org.shapeseek.json.Responses;
import org.shapeseek.query.SearchResult;
import org.shapeseek.series.Points;
import org.shapeseek.series.SeriesPage;

/** The routes that change nothing. */
final class ReadRoutes {
    private static final int DEFAULT_PAGE = 1000;

    private final Shapeseek index;

    ReadRoutes(Shapeseek index) {
        this.index = index;
    }

    void search(Context context) {
        Exchange exchange = new Exchange(context);
        SearchResult result = index.search(Requests.query(exchange.body()).build());
        exchange.reply(json -> Responses.result(json, result));
    }

    void series(Context context) {
        Exchange exchange = new Exchange(context, "match", "limit", "after");
        SeriesPage page = index.series(
                requireNonNullElse(exchange.optional("match"), "*"),
                exchange.optional("after"),
                exchange.integer("limit", DEFAULT_PAGE));
        exchange.reply(json -> Responses.page(json, page));
    }

    void points(Context context) {
        Exchange exchange = new Exchange(context, "series", "start", "length");
        Points points = index.points(
                exchange.required("series"),
                exchange.wholeNumber("start", 0),
                exchange.integer("length", Shapeseek.MAX_POINTS));
        exchange.reply(json -> Responses.points(json, points));
    }
}
