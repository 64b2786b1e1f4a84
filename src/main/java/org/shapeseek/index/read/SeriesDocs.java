package org.shapeseek.index.read;

import it.unimi.dsi.fastutil.ints.Int2IntAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.StringHelper;
import org.shapeseek.index.format.Schema;

/**
 * Finds the chunks of a series in a segment, even if a name is damaged. No checksum that is quick to verify covers the
 * terms, but a chunk has its series' name in up to three terms and in a doc value. It belongs to the series that two of
 * them name.
 */
public final class SeriesDocs {
    private final LeafReader segment;
    private final BytesRef name;

    private SeriesDocs(LeafReader segment, String series) {
        this.segment = segment;
        this.name = new BytesRef(series);
    }

    /** The live documents of a series in ascending order, from the chunk with this number on. */
    public static IntList in(LeafReader segment, String series, long firstChunk, int chunkLength) throws IOException {
        return new SeriesDocs(segment, series).find(Schema.chunkTerm(series, firstChunk), firstChunk * chunkLength);
    }

    private IntList find(BytesRef firstTerm, long firstStart) throws IOException {
        Int2IntMap votes = new Int2IntAVLTreeMap();
        for (IOSupplier<IntSet> field : List.<IOSupplier<IntSet>>of(
                () -> byName(Schema.SERIES, firstStart),
                () -> byName(Schema.TAIL, firstStart),
                () -> byChunk(firstTerm, firstStart))) {
            DamageReport.orElse(field, IntSet.of()).forEach(doc -> votes.mergeInt(doc, 1, Integer::sum));
        }
        IntList docs = new IntArrayList();
        for (Int2IntMap.Entry vote : votes.int2IntEntrySet()) {
            if (vote.getIntValue() > 1 || DamageReport.orElse(() -> hasName(vote.getIntKey()), false)) {
                docs.add(vote.getIntKey());
            }
        }
        return docs;
    }

    private IntSet byName(String field, long firstStart) throws IOException {
        IntSet docs = new IntOpenHashSet();
        TermsEnum terms = Terms.getTerms(segment, field).iterator();
        if (terms.seekExact(name)) {
            addLive(terms, firstStart, docs);
        }
        return docs;
    }

    private IntSet byChunk(BytesRef first, long firstStart) throws IOException {
        IntSet docs = new IntOpenHashSet();
        BytesRef prefix = new BytesRef(first.bytes, first.offset, name.length + 1);
        TermsEnum terms = Terms.getTerms(segment, Schema.CHUNK).iterator();
        BytesRef term = terms.seekCeil(first) == TermsEnum.SeekStatus.END ? null : terms.term();
        for (; term != null && StringHelper.startsWith(term, prefix); term = terms.next()) {
            addLive(terms, firstStart, docs);
        }
        return docs;
    }

    private void addLive(TermsEnum term, long firstStart, IntSet docs) throws IOException {
        Bits live = segment.getLiveDocs();
        NumericDocValues starts = firstStart == 0 ? null : DocValues.getNumeric(segment, Schema.START);
        PostingsEnum postings = term.postings(null, PostingsEnum.NONE);
        for (int doc = postings.nextDoc(); doc >= 0 && doc < segment.maxDoc(); doc = postings.nextDoc()) {
            if ((live == null || live.get(doc))
                    && (starts == null || (starts.advanceExact(doc) && starts.longValue() >= firstStart))) {
                docs.add(doc);
            }
        }
    }

    private boolean hasName(int doc) throws IOException {
        SortedDocValues names = DocValues.getSorted(segment, Schema.SERIES);
        return names.advanceExact(doc) && names.lookupOrd(names.ordValue()).equals(name);
    }
}
