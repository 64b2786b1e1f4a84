package org.shapeseek.http;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Engine;
import org.shapeseek.series.Series;

/** The routes that read a series take a view. */
class ViewRoutesTest {
    @Test
    void pointsOverviewsAndTurnsCountTheViewsPoints(@TempDir Path folder) throws IOException {
        try (Engine index = Engine.openOrCreate(folder);
                Server server = new Server(index, Settings.local(0))) {
            index.add(Series.of("a", 0, 1, 9, 8, 2, 3, 7, 6, 50));
            Client client = new Client(server.uri());
            Map<String, String> expected =
                    Map.of("points?", "[1,9,3,7]", "overview?buckets=1&", "[1,9,7]", "turns?swing=1&", "[1,9,3]");
            for (Map.Entry<String, String> route : expected.entrySet()) {
                String path = "/api/v1/" + route.getKey() + "series=a&";
                assertEquals(
                        route.getValue(),
                        client.get(path + "every=2&aggregate=max&asOf=7")
                                .ok()
                                .get("values")
                                .toString(),
                        path);
                for (String bad : List.of("every=1d", "every=0", "fill=zero", "zone=UTC", "maxGap=2", "asOf=-1")) {
                    Client.Reply reply = client.get(path + bad);
                    assertEquals(400, reply.status(), bad);
                    assertEquals(
                            bad.replaceFirst("=.*", ""),
                            reply.json().at("/error/field").asText());
                }
            }
        }
    }
}
