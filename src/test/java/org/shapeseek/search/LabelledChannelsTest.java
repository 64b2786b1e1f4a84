package org.shapeseek.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.index.format.Profile;
import org.shapeseek.query.Strategy;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shared;

/** How often the nearest case has the right class, in the labelled sets of several channels in {@code ../shared}. */
@Tag("slow")
class LabelledChannelsTest {
    private record Case(String label, List<double[]> channels) {
        /** A line has its channels and then its class, with colons between them. */
        static Case of(String line) {
            List<String> parts = List.of(line.strip().split(":", -1));
            return new Case(
                    parts.getLast(),
                    parts.stream()
                            .limit(parts.size() - 1L)
                            .map(part -> Stream.of(part.split(",", -1))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray())
                            .toList());
        }

        ObjectNode query(int channelCount) {
            ObjectNode query = Queries.json("{'mode': 'correlation', 'series': '*/0', 'limit': 1}");
            query.set("pattern", Queries.JSON.valueToTree(channels.getFirst()));
            for (int i = 1; i < channelCount; i++) {
                query.withArray("with")
                        .addObject()
                        .put("channel", Integer.toString(i))
                        .set("pattern", Queries.JSON.valueToTree(channels.get(i)));
            }
            return query;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ERing", "RacketSports", "Libras"})
    void theCountsAreTheKnownOnes(String set) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(Shared.file("data/uea.zip"))) {
            JsonNode known = Queries.JSON
                    .readTree(Files.readString(zip.getPath("expected.json")))
                    .get("sets")
                    .get(set);
            List<Case> training = cases(zip.getPath(set + "_TRAIN.ts"));
            List<Case> tests = cases(zip.getPath(set + "_TEST.ts"));
            int channels = training.getFirst().channels().size();
            Map<String, double[]> stored = new LinkedHashMap<>();
            for (int row = 0; row < training.size(); row++) {
                for (int i = 0; i < channels; i++) {
                    stored.put(
                            (1000 + row) + "/" + training.get(row).label() + "/" + i,
                            training.get(row).channels().get(i));
                }
            }
            try (TestIndex index = new TestIndex(Profile.standard(), stored)) {
                assertEquals(known.get("cases").asInt(), tests.size());
                assertEquals(known.get("first_channel").asInt(), countRight(index, tests, 1));
                assertEquals(known.get("all_channels").asInt(), countRight(index, tests, channels));
            }
        }
    }

    private static long countRight(TestIndex index, List<Case> tests, int channels) throws IOException {
        long right = 0;
        for (Case test : tests) {
            String nearest = index.search(test.query(channels), Strategy.AUTO)
                    .hits()
                    .getFirst()
                    .series();
            right += nearest.endsWith("/" + test.label() + "/0") ? 1 : 0;
        }
        return right;
    }

    private static List<Case> cases(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("@") && !line.startsWith("#"))
                .map(Case::of)
                .toList();
    }
}
