package org.shapeseek.http;

import io.javalin.http.HandlerType;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.IndexReport;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.ingest.FileReport;
import org.shapeseek.ingest.Origin;
import org.shapeseek.ingest.cell.FixableInputException;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.json.IndexReportJson;
import org.shapeseek.json.ReadAdviceJson;
import org.shapeseek.json.Requests;
import org.shapeseek.json.Responses;
import org.shapeseek.series.Names;
import org.shapeseek.series.Series;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Written;

/** The routes that change series. */
record WriteRoutes(Engine index) {
    /** The heap that indexing may take for each byte of a file, which may be compressed. */
    private static final long HEAP_PER_BYTE = 64;

    List<Route> routes() {
        String[] upload = Stream.concat(
                        ReadOptions.NAMES.stream().map(ReadAdviceJson::parameter),
                        Stream.of("join", "append", "dryRun"))
                .toArray(String[]::new);
        return List.of(
                Route.writing(HandlerType.PUT, "/points", exchange -> write(exchange, index::add), "series"),
                Route.writing(HandlerType.POST, "/points", exchange -> write(exchange, index::append), "series"),
                Route.writing(HandlerType.POST, "/points/batch", this::appendAll),
                Route.writing(HandlerType.POST, "/write", new RemoteWriteRoute(index)::write),
                Route.writing(HandlerType.DELETE, "/series", this::delete, "name"),
                Route.writing(HandlerType.POST, "/files", this::upload, upload));
    }

    private static void write(Exchange exchange, Function<Series, Written> change) throws IOException {
        Written written = change.apply(Requests.series(exchange.required("series"), exchange.body()));
        exchange.reply(json -> IndexReportJson.written(json, written));
    }

    private void appendAll(Exchange exchange) throws IOException {
        List<Written> written = index.appendAll(Requests.manySeries(exchange.body()));
        exchange.reply(json -> IndexReportJson.appended(json, written));
    }

    private void delete(Exchange exchange) throws IOException {
        String name = exchange.required("name");
        exchange.permit.startWork();
        index.delete(name);
        exchange.reply(json -> Responses.strings(json, Map.of("deleted", name)));
    }

    /** The name only names the series and hints at the format. It is never a path on this machine. */
    private void upload(Exchange exchange) throws IOException {
        Map<String, List<String>> typed = new HashMap<>();
        ReadOptions.NAMES.stream()
                .filter(flag -> !flag.equals("name"))
                .forEach(flag -> typed.put(flag, exchange.all(ReadAdviceJson.parameter(flag))));
        typed.put("join", List.of(Boolean.toString(exchange.flag("join"))));
        ReadOptions options = ReadOptions.parse(typed);
        String name = Names.check(exchange.required("name"));
        boolean append = exchange.flag("append");
        boolean dryRun = exchange.flag("dryRun");
        if (exchange.context.isMultipart()) {
            throw ShapeseekException.badInput(
                    "the body must be the file itself, and not a form; with curl, use --data-binary @FILE");
        }
        exchange.permit.beforeUpload();
        long size = exchange.context.req().getContentLengthLong();
        // A stream is copied to a temporary file before any of it is indexed, so the turn is needed only at its end.
        InputStream body = exchange.bytes(
                exchange.limits.upload(),
                "--max-upload",
                () -> exchange.permit.beforeIndexing(HEAP_PER_BYTE * (size < 0 ? exchange.limits.upload() : size)));
        List<Origin> file = List.of(new Origin.Stream(name, body));
        IndexReport report =
                dryRun ? IndexReport.dryRun(file, options) : index.index(file, options, append, ProgressListener.NONE);
        if (report.tally().series() == 0) {
            FileReport first = report.files().stream()
                    .filter(one -> one.error() != null)
                    .findFirst()
                    .orElse(null);
            ShapeseekException cause = first == null ? null : first.error();
            throw first == null || cause == null
                    ? ShapeseekException.badInput(name + " holds no series")
                    : FixableInputException.reword(cause, problem -> first.path() + ": " + problem);
        }
        exchange.reply(json -> IndexReportJson.indexed(json, report));
    }
}
