package org.shapeseek.search.plan;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.Schema;
import org.shapeseek.sweep.WindowSet;

/**
 * The chunks that have a start at which every clause has one of its grams, each at its own offset. Lucene's phrase
 * queries stop at the first such start, and a chunk is thousands of windows: this one's {@link Starts} lists them all.
 * Its clauses hold term states, so it belongs to the reader that it was planned on.
 */
public final class GramPhraseQuery extends org.apache.lucene.search.Query {
    private final List<GramClause> clauses;
    private final int chunkLength;

    /** The rarest clause should come first. */
    GramPhraseQuery(List<GramClause> clauses, int chunkLength) {
        this.clauses = List.copyOf(clauses);
        this.chunkLength = chunkLength;
    }

    public List<GramClause> clauses() {
        return clauses;
    }

    /** The phrase's occurrences in a segment's chunks below {@code end}, or null if a clause has no gram there. */
    public @Nullable Starts starts(LeafReaderContext segment, int end) throws IOException {
        if (clauses.stream().anyMatch(clause -> clause.in(segment).isEmpty())) {
            return null;
        }
        List<ClausePostings> occurrences = new ArrayList<>();
        for (GramClause clause : clauses) {
            occurrences.add(ClausePostings.of(segment.reader(), clause.in(segment), end));
        }
        return new Starts(occurrences);
    }

    /** The first phase finds chunks that have all the clauses somewhere, and the second lines their positions up. */
    public final class Starts extends TwoPhaseIterator {
        private final List<ClausePostings> occurrences;
        private final IntArrayList starts = new IntArrayList();
        private final IntArrayList positions = new IntArrayList();
        /** For each start, the latest turn in which a clause had it. Turns only go up, so this needs no clearing. */
        private final int[] seen = new int[chunkLength];

        private int turn;

        private Starts(List<ClausePostings> occurrences) {
            super(occurrences.size() == 1 ? occurrences.getFirst() : ConjunctionUtils.intersectIterators(occurrences));
            this.occurrences = occurrences;
        }

        @Override
        public boolean matches() throws IOException {
            for (int c = 0; c < occurrences.size(); c++) {
                positions.clear();
                occurrences.get(c).positions(positions);
                starts.clear();
                turn++;
                int offset = clauses.get(c).offset();
                for (int i = 0; i < positions.size(); i++) {
                    int start = positions.getInt(i) - offset;
                    if (start >= 0 && start < chunkLength && (c == 0 || seen[start] == turn - 1)) {
                        seen[start] = turn;
                        starts.add(start);
                    }
                }
                if (starts.isEmpty()) {
                    return false;
                }
            }
            return true;
        }

        /** After a match, makes the windows its starts below {@code count}. */
        public void copyTo(WindowSet windows, int count) {
            windows.clear();
            for (int i = 0; i < starts.size(); i++) {
                if (starts.getInt(i) < count) {
                    windows.add(starts.getInt(i));
                }
            }
        }

        @Override
        public float matchCost() {
            return 10f * occurrences.size();
        }
    }

    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
        return new ConstantScoreWeight(this, boost) {
            @Override
            public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext segment) throws IOException {
                Starts starts = starts(segment, segment.reader().maxDoc());
                return starts == null
                        ? null
                        : new DefaultScorerSupplier(new ConstantScoreScorer(score(), scoreMode, starts));
            }

            @Override
            public boolean isCacheable(LeafReaderContext segment) {
                return false;
            }
        };
    }

    @Override
    public void visit(QueryVisitor visitor) {
        visitor.visitLeaf(this);
    }

    @Override
    public String toString(String field) {
        return clauses.stream()
                .map(clause -> clause.grams() + "@" + clause.offset())
                .collect(Collectors.joining(" ", Schema.GRAMS + ":\"", "\""));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GramPhraseQuery that && clauses.equals(that.clauses);
    }

    @Override
    public int hashCode() {
        return 31 * classHash() + clauses.hashCode();
    }
}
