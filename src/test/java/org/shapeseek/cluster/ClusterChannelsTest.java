package org.shapeseek.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.EngineContract;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.query.Channel;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.ShardResult;
import org.shapeseek.series.Series;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.testing.Queries;

/** Channels with both routings, on a stand-in for OpenSearch. */
class ClusterChannelsTest {
    @TempDir
    Path folder;

    @Tag("slow")
    @ParameterizedTest
    @EnumSource
    void channelsDuelTheOracle(Routing routing) throws IOException {
        for (int seed = 0; seed < Integer.getInteger("rounds", 1); seed++) {
            try (StandInCluster nodes = new StandInCluster(3);
                    Engine index = ClusterBackend.open(
                            nodes.cluster().routedBy(routing),
                            true,
                            new Profile(Profile.standard().grams(), 20, 12))) {
                EngineContract.duelChannels(index, seed);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"NAME, y, true", "FOLDER, y, false", "FOLDER, ../f3/y, true"})
    void theShardsSearchOnlyChannelsThatTheyAreSureToHave(Routing routing, String channel, boolean byClient)
            throws IOException {
        assertEquals(byClient, compare(routing, channel, byClient, 6, 40).contains("wholeSeries"));
    }

    @Tag("slow")
    @Test
    void severalBatchesTakeFewRequests() throws IOException {
        try (StandInCluster nodes = new StandInCluster(3);
                RestClient rest = new RestClient(nodes.cluster());
                Engine local = FolderChannels.create(folder, ClientSearch.BATCH / 2 + 99, 40);
                Engine index = ClusterBackend.open(nodes.cluster(), true, null)) {
            index.copy(local, ProgressListener.NONE);
            Query query = Queries.query(
                    Queries.json(
                            "{'pattern': [1, 4, 2, 6, 3], 'mode': 'correlation', 'limit': 99, 'with': [{'channel': 'y', 'pattern': [0, 1]}]}"));
            ShardCaller shards = new ShardCaller(rest, "i", Routing.NAME, Profile.standard(), Cancellation.NONE);
            nodes.searches.clear();
            ShardResult found = new ClientSearch(
                            new ClusterView(shards, Profile.standard()), SearchSpec.of(query), Cancellation.NONE)
                    .search();
            assertEquals(local.search(query).hits(), found.hits());
            assertTrue(nodes.searches.size() <= 6, nodes.searches::toString);
        }
    }

    private List<String> compare(Routing routing, String channel, boolean byClient, int folders, int longest)
            throws IOException {
        try (StandInCluster nodes = new StandInCluster(3);
                Engine local = FolderChannels.create(folder, folders, longest);
                Engine index = ClusterBackend.open(nodes.cluster().routedBy(routing), true, null)) {

            index.copy(local, ProgressListener.NONE);
            FolderChannels.assertSameAnswers(local, index, channel, byClient);
            assertEquals(Map.of(), nodes.pointsInTime);
            return nodes.searches.stream().map(StandInCluster.Searched::call).toList();
        }
    }

    @ParameterizedTest
    @CsvSource({"NAME, FOLDER, 1", "FOLDER, NAME, 2"})
    void anIndexKeepsItsRouting(Routing made, Routing other, String format) throws IOException {
        try (StandInCluster nodes = new StandInCluster(1);
                RestClient rest = new RestClient(nodes.cluster())) {
            ClusterBackend.open(nodes.cluster().routedBy(made), true, null).close();
            assertEquals(
                    format,
                    rest.send("GET", "/i/_mapping", "", Cancellation.NONE)
                            .ok()
                            .at("/i/mappings/_meta/shapeseek.format")
                            .asText());
            assertEquals(
                    "route-by",
                    assertThrows(
                                    ShapeseekException.class,
                                    () -> ClusterBackend.open(nodes.cluster().routedBy(other), true, null))
                            .field());
            try (Engine index = ClusterBackend.open(nodes.cluster(), true, null)) {
                index.add(Series.of("a/x", 1, 2));
                index.add(Series.of("a/y", 1, 2));
                SearchResult result = index.search(Query.builder()
                        .contour("U")
                        .with(Channel.of("y").minValue(0))
                        .build());
                assertEquals(made == Routing.NAME, result.notes().contains(ClientSearch.NOTE));
            }
        }
    }
}
