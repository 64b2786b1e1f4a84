package org.shapeseek.index.write;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.RoaringDocIdSet;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.read.SeriesDocs;

/** The chunks of a series from one on, for deleting. A damaged term would miss them, or take those of another series. */
final class SeriesChunksQuery extends Query {
    private final String series;
    private final long firstChunk;
    private final int chunkLength;

    SeriesChunksQuery(String series, long firstChunk, int chunkLength) {
        this.series = series;
        this.firstChunk = firstChunk;
        this.chunkLength = chunkLength;
    }

    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
        return new ConstantScoreWeight(this, boost) {
            @Override
            public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext segment) throws IOException {
                IntList docs = SeriesDocs.in(segment.reader(), series, firstChunk, chunkLength);
                if (docs.isEmpty()) {
                    return null;
                }
                RoaringDocIdSet.Builder set =
                        new RoaringDocIdSet.Builder(segment.reader().maxDoc());
                docs.forEach(set::add);
                return new DefaultScorerSupplier(
                        new ConstantScoreScorer(score(), mode, set.build().iterator()));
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
        return series + " from chunk " + firstChunk;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SeriesChunksQuery query
                && series.equals(query.series)
                && firstChunk == query.firstChunk;
    }

    @Override
    public int hashCode() {
        return Objects.hash(series, firstChunk);
    }
}
