package org.shapeseek.index.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.shapeseek.series.TimeSpan;

/**
 * The fields of a chunk document. A chunk holds the starts of {@link Profile#chunkLength} windows and all the points
 * that those windows reach, so each window belongs to one document, which can verify it alone.
 *
 * <p>Binary doc values are copied whole when read, so what a sweep needs is kept apart from what only a hit needs.
 * Only a custom codec could avoid the copy, and the index keeps to Lucene's standard ones so that it also runs in OpenSearch.
 */
public final class Schema {
    /** The version of this layout and of the encodings within it: see {@link FormatRange}. */
    public static final int FORMAT = 2;

    /** The series' name, as a term and as a sorted doc value. */
    public static final String SERIES = "series";
    /** One gram a position, with positions. */
    public static final String GRAMS = "grams";
    /** A term that names the chunk, and sorts by series and then by start. */
    public static final String CHUNK = "chunk";
    /** The series' name once more, on its last chunk only: one term and one document for each series. */
    public static final String TAIL = "tail";
    /** On the last chunk only, the series' {@link SeriesSummary}. */
    public static final String SUMMARY = "summary";
    /** One term for each label. */
    public static final String LABEL = "label";
    /** The offset in the series of the chunk's first point. */
    public static final String START = "start";
    /** How many points the chunk has, overlap included. */
    public static final String POINTS = "points";
    /** Two bytes a point: see {@link ValueCodec}. */
    public static final String CODES = "codes";
    /** What value each code stands for. */
    public static final String VALUES = "values";
    /** From format 2 on, and not in every chunk: see {@link MeansCodec}. */
    public static final String MEANS = "means";

    /** Each point's time: see {@link TimeCodec}. */
    public static final String TIMES = "times";

    /** The times of the chunk's first and last points, as points to filter on. */
    public static final String FIRST_TIME = "firstTime";

    public static final String LAST_TIME = "lastTime";

    /** The chunk's {@link TimeSpan}, and then its {@link ChunkChecksum}. */
    public static final String SPAN = "span";

    /** A term that tells calendar times from numbers. */
    public static final String CLOCK = "clock";

    /** The fields of format 1, which a cluster has too. */
    public static final List<String> FIELDS = List.of(
            SERIES,
            GRAMS,
            CHUNK,
            TAIL,
            SUMMARY,
            LABEL,
            START,
            POINTS,
            CODES,
            VALUES,
            TIMES,
            FIRST_TIME,
            LAST_TIME,
            SPAN,
            CLOCK);

    private Schema() {}

    /** The term of the chunks that have calendar times, or of those that have numbers. */
    public static Term clockTerm(boolean calendar) {
        return new Term(CLOCK, calendar ? "calendar" : "number");
    }

    /** Names have no control characters, so the zero byte makes a name sort before any longer one that starts with it. */
    public static BytesRef chunkTerm(String series, long chunk) {
        byte[] name = series.getBytes(UTF_8);
        return new BytesRef(ByteBuffer.allocate(name.length + 1 + Integer.BYTES)
                .put(name)
                .put((byte) 0)
                .putInt(Math.toIntExact(chunk))
                .array());
    }

    /** The term of the chunks that have this label. */
    public static Term labelTerm(String key, String value) {
        return new Term(LABEL, key + '\0' + value);
    }
}
