package org.shapeseek.search;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.shapeseek.gram.GramEncoder;
import org.shapeseek.gram.GramEncoding;
import org.shapeseek.index.format.Profile;
import org.shapeseek.testing.Oracle;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shape;

/** Every mode, strategy, profile and kind of kernel against the oracle. */
class SearchDuelTest {
    @Property(tries = 150, seed = "1")
    void shortPatternsOnSmallChunks(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        GramEncoder grams = random.nextInt(4) == 0
                ? new GramEncoder(
                        Queries.pick(random, List.of(GramEncoding.values())), 1 + random.nextInt(GramEncoder.MAX_Q))
                : Profile.load(Queries.pick(random, Profile.NAMES)).grams();
        Profile profile = new Profile(grams, 16 + random.nextInt(120), 2 + random.nextInt(70));
        duel(
                random,
                profile,
                Queries.archive(random, 250),
                () -> 2 + random.nextInt(Math.min(profile.maxPatternLength() - 1, random.nextBoolean() ? 12 : 99)));
    }

    @Property(tries = 9, seed = "2")
    @Tag("slow")
    void bundledProfilesAcrossChunkEdges(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Profile profile = Profile.load(Queries.pick(random, Profile.NAMES));
        duel(random, profile, Map.of("m", Shape.any(random).make(random, 8200)), () -> 2 + random.nextInt(20));
    }

    @Property(tries = 8, seed = "3")
    @Tag("slow")
    void patternsUpToTheLimit(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Profile profile = new Profile(Profile.standard().grams(), 32, 512);
        duel(
                random,
                profile,
                Map.of("m", Shape.any(random).make(random, 590)),
                () -> random.nextBoolean() ? 512 : 130 + random.nextInt(382));
    }

    /** Enough points to be indexed in bulk, and enough chunks for a sweep to reorder and drop its filters. */
    @Property(tries = 3, seed = "4")
    @Tag("slow")
    void longSeries(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Shape shape = Queries.pick(random, List.of(Shape.TIES, Shape.CENTS, Shape.PERIODIC));
        duel(
                random,
                new Profile(Profile.standard().grams(), 64, 20),
                Map.of("m", shape.make(random, 33_000)),
                () -> 5 + random.nextInt(7));
    }

    private static void duel(Random random, Profile profile, Map<String, double[]> archive, IntSupplier lengths)
            throws IOException {
        try (TestIndex index = new TestIndex(profile, archive)) {
            for (String kind : Queries.KINDS) {
                double[] window = Queries.cut(random, archive.get("m"), lengths.getAsInt(), profile.chunkLength());
                ObjectNode query = Queries.search(random, kind, window);
                index.assertAnswer(Oracle.search(archive, query), query);
            }
        }
    }
}
