package org.shapeseek.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.shapeseek.cli.CommandResult;
import org.shapeseek.engine.Engine;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Outcome;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shape;
import org.shapeseek.testing.TempFolder;

/** Channels in many folders, and so on many shards, against the same series in a local index. */
final class FolderChannels {
    private FolderChannels() {}

    /** Each folder has x, and all but the second have y, which has holes. The first is longer than a page. */
    static Engine create(Path local, int folders, int longest) throws IOException {
        try (TempFolder files = TempFolder.create()) {
            for (int i = 0; i < folders; i++) {
                Random random = new Random(i);
                double[] x = Shape.CENTS.make(random, i == 0 ? longest : 40);
                double[] y = Shape.CENTS.make(random, x.length);
                StringBuilder table = new StringBuilder(i == 1 ? "time,x,z\n" : "time,x,y\n");
                for (int at = 0; at < x.length; at++) {
                    table.append(at + "," + x[at] + "," + (random.nextInt(5) == 0 ? "" : y[at]) + "\n");
                }
                Files.writeString(files.path().resolve("f" + i + ".csv"), table);
            }
            CommandResult.on(local, "index", files.path()).ok();
        }
        return Engine.openOrCreate(local);
    }

    /** Compares searches with this channel, which the shards must run unless {@code byClient}. */
    static void assertSameAnswers(Engine local, Engine cluster, String channel, boolean byClient) {
        String like = "'like': {'series': 'f2/x', 'start': 9, 'length': 12}, 'mode': 'correlation', 'with': ['%s']";
        String bound = "'contour': 'UUDDU', 'with': [{'channel': '%s', 'minHeight': 0.01}]";
        for (String fields : List.of(
                like + ", 'horizon': 3",
                like + ", 'minSimilarity': 0.7",
                bound + ", 'horizon': 3",
                bound + ", 'from': 20, 'to': 35",
                bound + ", 'from': 1e9")) {
            Query query = Queries.query(Queries.json("{" + fields.formatted(channel) + "}"));
            SearchResult expected = local.search(query);
            SearchResult actual = cluster.search(query);
            assertEquals(fields.contains("1e9"), expected.hits().isEmpty(), fields);
            assertEquals(summary(expected), summary(actual), fields);
            List<String> notes = new ArrayList<>(actual.notes());
            assertEquals(byClient, notes.remove(ClientSearch.NOTE), fields);
            assertEquals(withoutLowerBounds(expected.notes()), withoutLowerBounds(notes), fields);
            if (!fields.contains("horizon")) {
                assertEquals(all(local, query), all(cluster, query), fields);
            }
        }
    }

    /** How many windows a ranking search looks at depends on the order of its work. */
    private static String withoutLowerBounds(List<String> notes) {
        return notes.toString().replaceAll("at least [\\d,]+ windows?", "some windows");
    }

    private static List<Object> summary(SearchResult result) {
        Outcome outcome = result.outcome();
        return Arrays.asList(
                result.hits(),
                result.total(),
                outcome == null
                        ? null
                        : List.of(outcome.hits(), outcome.baseline().count()));
    }

    private static List<Hit> all(Engine index, Query query) {
        List<Hit> hits = new ArrayList<>();
        index.searchAll(query, hits::add);
        return hits;
    }
}
