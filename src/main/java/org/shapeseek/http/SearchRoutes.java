package org.shapeseek.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.HandlerType;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.lucene.util.IORunnable;
import org.shapeseek.csv.CsvOutput;
import org.shapeseek.engine.Engine;
import org.shapeseek.json.FieldList;
import org.shapeseek.json.Json;
import org.shapeseek.json.Requests;
import org.shapeseek.json.Responses;
import org.shapeseek.json.ShapeList;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.EnumWords;
import org.shapeseek.series.ShapeseekException;

/** The routes that search. */
record SearchRoutes(Engine index) {
    /** The forms of a stream of hits. */
    enum Lines {
        JSONL,
        CSV
    }

    List<Route> routes() {
        return List.of(
                Route.reading(HandlerType.POST, "/search", this::search),
                Route.reading(HandlerType.POST, "/search/batch", this::batch),
                Route.reading(HandlerType.POST, "/search/all", this::all, "format", "end"),
                Route.reading(HandlerType.GET, "/shapes", exchange -> exchange.reply(ShapeList::all)),
                Route.reading(HandlerType.GET, "/fields", exchange -> exchange.reply(FieldList::all)));
    }

    private static Query query(JsonNode body, Limits limits) {
        return Requests.search(body).limitedTo(limits.pattern()).toQuery();
    }

    private void search(Exchange exchange) throws IOException {
        Query query = query(exchange.body(), exchange.limits);
        exchange.permit.beforeSearch(query);
        SearchResult result = index.search(query, exchange.cancellation());
        exchange.reply(ReplySizes.of(result), json -> Responses.result(json, result));
    }

    private void batch(Exchange exchange) throws IOException {
        List<JsonNode> bodies = Requests.batch(exchange.body());
        if (bodies.size() > exchange.limits.batch()) {
            throw new ShapeseekException(
                    ShapeseekException.Code.TOO_LARGE,
                    "queries",
                    "queries must be at most " + exchange.limits.batch() + ", got " + bodies.size()
                            + "; send several batches");
        }
        exchange.permit.beforeStreaming();
        List<Supplier<Query>> queries = bodies.stream()
                .<Supplier<Query>>map(body -> () -> {
                    Query query = query(body, exchange.limits);
                    exchange.permit.beforeSearch(query);
                    return query;
                })
                .toList();
        exchange.reply(json -> {
            json.writeStartObject();
            json.writeArrayFieldStart("results");
            index.search(queries, exchange.cancellation(), answer -> {
                exchange.permit.beforeReply(answer.result() == null ? 0 : ReplySizes.of(answer.result()));
                send(() -> Responses.answer(json, answer));
                exchange.permit.beforeReply(0);
            });
            json.writeEndArray();
            json.writeEndObject();
        });
    }

    /** The time limit holds from one hit to the next, since a client may take any time to read them all. */
    private void all(Exchange exchange) throws IOException {
        boolean csv = EnumWords.parse(Lines.class, "format", requireNonNullElse(exchange.optional("format"), "jsonl"))
                == Lines.CSV;
        boolean marksEnd = exchange.flag("end");
        Query query = query(exchange.body(), exchange.limits);
        SearchSpec spec = SearchSpec.of(query);
        exchange.permit.beforeStreaming();
        exchange.permit.reserve(ReplySizes.ofStreamedHit(spec, exchange.limits.pattern()));
        exchange.transfer.allowAnyRate();
        Writer out = new BufferedWriter(new OutputStreamWriter(
                exchange.stream(csv ? "text/csv; charset=utf-8" : "application/x-ndjson"), UTF_8));

        out.write(csv ? CsvOutput.hitHeader(spec) + "\n" : "");
        Predicate<Hit> sink = hit -> {
            send(() -> out.append(csv ? CsvOutput.hit(hit, spec) : Json.toString(json -> Responses.hit(json, hit)))
                    .append('\n'));
            exchange.permit.startClock();
            return true;
        };
        List<String> notes = new ArrayList<>();
        long hits = index.searchAll(query, exchange.cancellation(), sink, marksEnd && !csv ? notes::add : null);
        if (marksEnd) {
            out.write((csv ? "#end," + hits : Json.toString(json -> Responses.end(json, hits, notes))) + "\n");
        }
        out.close();
    }

    private static void send(IORunnable writing) {
        try {
            writing.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
