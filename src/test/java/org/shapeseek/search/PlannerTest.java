package org.shapeseek.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.Schema;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.json.Requests;
import org.shapeseek.query.Plan;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.Strategy;
import org.shapeseek.search.plan.GramPhraseQuery;
import org.shapeseek.search.plan.Planner;
import org.shapeseek.search.plan.SearchScope;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.testing.Oracle;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shape;

/** On an index large enough for plans and threads to matter. */
class PlannerTest {
    private static final double[] WALK = Shape.CENTS.make(new Random(7), 1_500_000);
    private static TestIndex index;

    @BeforeAll
    static void build() throws IOException {
        Map<String, double[]> archive = new LinkedHashMap<>();
        archive.put("walk", WALK);
        archive.put("flat", new double[600_000]);
        index = new TestIndex(Profile.standard(), archive);
    }

    @AfterAll
    static void close() throws IOException {
        index.close();
    }

    private static ObjectNode cut(int length, String fields) {
        return Queries.json("{" + fields + "}")
                .set("pattern", Queries.JSON.valueToTree(Arrays.copyOfRange(WALK, 70_000, 70_000 + length)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            8  | 'mode': 'exact'                                | POSTINGS
            16 | 'mode': 'exact', 'ties': 'any'                 | POSTINGS
            40 | 'mode': 'exact'                                | POSTINGS
            16 | 'mode': 'delta-gamma', 'delta': 1, 'gamma': 1  | POSTINGS
            9  | 'limit': 1                                     | POSTINGS
            2  | 'mode': 'exact'                                | SWEEP
            16 | 'mode': 'delta-gamma', 'delta': 6              | SWEEP
            32 | 'mode': 'almost', 'tolerance': 0.1             | SWEEP
            64 | 'limit': 10                                    | SWEEP
            """)
    void choosesTheCheaperPlanAndGivesTheSameAnswer(int length, String fields, Strategy expected) throws IOException {
        SearchResult auto = index.search(cut(length, fields), Strategy.AUTO);
        assertEquals(expected, auto.plan().strategy());
        assertEquals("vector", auto.plan().kernels());
        assertEquals(2_100_000 - 2 * (length - 1), auto.plan().windows());
        assertEquals(
                auto.hits(),
                index.search(cut(length, fields), Strategy.POSTINGS).hits());
        index.assertAnswer(Oracle.Answer.of(auto), cut(length, fields));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2  | 'mode': 'exact' | false
            9  | 'limit': 1      | false
            80 | 'limit': 10     | true
            """)
    void aSweepThatMustVerifyCountsAsLongWork(int length, String fields, boolean expected) throws IOException {
        AtomicBoolean told = new AtomicBoolean();
        Cancellation cancellation = new Cancellation() {
            @Override
            public void check() {}

            @Override
            public void beforeLongWork() {
                told.set(true);
            }
        };
        try (Snapshot snapshot = index.snapshot()) {
            new SearchExecutor(TestIndex.KERNELS.getFirst(), ForkJoinPool.commonPool(), 3, SearchExecutor.MAX_MATCHES)
                    .view(snapshot)
                    .search(Requests.search(cut(length, fields)), cancellation);
        }
        assertEquals(expected, told.get());
    }

    @Test
    void postingsFallBackWhereOrderCannotFilter() throws IOException {
        Plan plan = index.search(cut(12, "'mode': 'almost', 'tolerance': 0.1"), Strategy.POSTINGS)
                .plan();
        assertEquals(Strategy.SWEEP, plan.strategy());
    }

    @Test
    void aUnionReadsDenseStretchesInPieces() throws IOException {
        ObjectNode query = Queries.json("{'contour': 'RRRRRR', 'series': 'flat', 'limit': 2, 'spacing': 400000}");
        List<Oracle.Found> hits = List.of(new Oracle.Found("flat", 0, 0), new Oracle.Found("flat", 400_000, 0));
        assertEquals(new Oracle.Answer(hits, 599_994L), Oracle.Answer.of(index.search(query, Strategy.POSTINGS)));
    }

    @Test
    void thePhraseCombinesWithOtherLuceneQueries() throws IOException {
        SearchSpec query = SearchSpec.of(Query.builder().contour("R20").build());
        try (Snapshot snapshot = index.snapshot()) {
            SearchScope scope = SearchScope.ofWindows(snapshot, query, Cancellation.NONE);
            GramPhraseQuery phrase = new Planner(scope, snapshot.windows(query.length()), Kernels.scalar(), 1)
                    .phrase(query.matchers(512).getFirst(), Double.POSITIVE_INFINITY)
                    .phrase();
            for (String series : List.of("flat", "walk")) {
                BooleanQuery both = new BooleanQuery.Builder()
                        .add(phrase, BooleanClause.Occur.FILTER)
                        .add(new TermQuery(new Term(Schema.SERIES, series)), BooleanClause.Occur.FILTER)
                        .build();
                assertEquals(
                        series.equals("flat") ? Math.ceilDiv(600_000, 4096) : 0,
                        new IndexSearcher(snapshot.reader()).count(both));
            }
        }
    }

    @Test
    void bracketsFilterThroughThePostings() throws IOException {
        ObjectNode query = Queries.json("{'contour': '[UR] R2 [DR] R2 U', 'series': '*'}");
        assertEquals(
                Strategy.POSTINGS, index.search(query, Strategy.AUTO).plan().strategy());
    }
}
