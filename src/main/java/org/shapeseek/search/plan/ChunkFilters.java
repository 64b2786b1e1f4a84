package org.shapeseek.search.plan;

import java.io.IOException;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.TermQuery;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Schema;
import org.shapeseek.query.SeriesSelection;

/** A query's filters as Lucene queries over chunks. */
public final class ChunkFilters {
    private ChunkFilters() {}

    /** Whether any series has these names and labels, and if asked, the right kind of time. */
    public static boolean hasSeries(
            IndexReader reader, SeriesSelection where, boolean onClock, Cancellation cancellation) throws IOException {
        return searcher(reader).count(bySeries(where, onClock, cancellation).build()) > 0;
    }

    static IndexSearcher searcher(IndexReader reader) {
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        return searcher;
    }

    /** The chunks that may hold a chosen window that ends at this time or later, by their documents alone. */
    static org.apache.lucene.search.Query all(SeriesSelection where, long firstKey, Cancellation cancellation) {
        BooleanQuery.Builder filter = bySeries(where, where.isTimed(), cancellation);
        if (firstKey > Long.MIN_VALUE) {
            filter.add(LongPoint.newRangeQuery(Schema.LAST_TIME, firstKey, Long.MAX_VALUE), BooleanClause.Occur.FILTER);
        }
        if (where.lastKey() < Long.MAX_VALUE) {
            filter.add(
                    LongPoint.newRangeQuery(Schema.FIRST_TIME, Long.MIN_VALUE, where.lastKey()),
                    BooleanClause.Occur.FILTER);
        }
        return filter.build();
    }

    /** The chunks of the series with the right names and labels, and if asked, the right kind of time. */
    static BooleanQuery.Builder bySeries(SeriesSelection where, boolean onClock, Cancellation cancellation) {
        BooleanQuery.Builder filter = new BooleanQuery.Builder();
        filter.add(
                where.series().matchesAll()
                        ? MatchAllDocsQuery.INSTANCE
                        : new SeriesGlobQuery(where.series(), cancellation),
                BooleanClause.Occur.FILTER);
        where.labels()
                .forEach((key, value) ->
                        filter.add(new TermQuery(Schema.labelTerm(key, value)), BooleanClause.Occur.FILTER));
        return onClock
                ? filter.add(new TermQuery(Schema.clockTerm(where.isCalendar())), BooleanClause.Occur.FILTER)
                : filter;
    }
}
