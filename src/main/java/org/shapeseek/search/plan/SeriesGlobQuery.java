package org.shapeseek.search.plan;

import java.io.IOException;
import org.apache.lucene.index.FilteredTermsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.AttributeSource;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Schema;
import org.shapeseek.text.Glob;

/** The chunks of the series whose names fit a glob. Unlike a wildcard query's automaton, no glob is too complex for it. */
final class SeriesGlobQuery extends MultiTermQuery {
    private final Glob glob;
    private final Cancellation cancellation;

    SeriesGlobQuery(Glob glob, Cancellation cancellation) {
        super(Schema.SERIES, CONSTANT_SCORE_REWRITE);
        this.glob = glob;
        this.cancellation = cancellation;
    }

    @Override
    protected TermsEnum getTermsEnum(Terms terms, AttributeSource attributes) throws IOException {
        BytesRef prefix = new BytesRef(glob.prefix());
        return new FilteredTermsEnum(terms.iterator()) {
            {
                setInitialSeekTerm(prefix);
            }

            @Override
            protected AcceptStatus accept(BytesRef term) {
                cancellation.check();
                if (!StringHelper.startsWith(term, prefix)) {
                    return AcceptStatus.END;
                }
                return glob.matches(term.utf8ToString()) ? AcceptStatus.YES : AcceptStatus.NO;
            }
        };
    }

    @Override
    public void visit(QueryVisitor visitor) {
        visitor.visitLeaf(this);
    }

    @Override
    public String toString(String defaultField) {
        return field + ":" + glob;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SeriesGlobQuery that && glob.toString().equals(that.glob.toString());
    }

    @Override
    public int hashCode() {
        return 31 * classHash() + glob.toString().hashCode();
    }
}
