package org.shapeseek.http;

import io.javalin.http.HandlerType;
import java.util.List;
import org.apache.lucene.util.IOConsumer;

/** One method and path of the API, the query parameters that it knows, and what answers it. */
record Route(HandlerType method, String path, boolean writes, List<String> parameters, IOConsumer<Exchange> handler) {
    static Route reading(HandlerType method, String path, IOConsumer<Exchange> handler, String... parameters) {
        return new Route(method, "/api/v1" + path, false, List.of(parameters), handler);
    }

    static Route writing(HandlerType method, String path, IOConsumer<Exchange> handler, String... parameters) {
        return new Route(method, "/api/v1" + path, true, List.of(parameters), handler);
    }
}
