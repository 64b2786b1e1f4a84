package org.shapeseek.cluster;

import org.shapeseek.index.format.FormatRange;
import org.shapeseek.query.SearchSpec;

/** Which series of an index share a shard. It is chosen when the index is created, and kept in its mapping. */
public enum Routing {
    /** Each series goes by its whole name, which spreads them evenly. */
    NAME(1),
    /** The series whose names are the same up to the last slash go together. */
    FOLDER(2);

    /** The formats of a mapping that this release reads. */
    static final FormatRange FORMATS = new FormatRange(NAME.format, FOLDER.format);

    /** The mapping's format, which is all that stores the choice. A client that would look on the wrong shard thus refuses the index. */
    final int format;

    Routing(int format) {
        this.format = format;
    }

    static Routing ofFormat(int format) {
        return format == FOLDER.format ? FOLDER : NAME;
    }

    /** The routing value of all of a series' documents. */
    String key(String series) {
        return ShardCaller.key(this == NAME ? series : series.substring(0, series.lastIndexOf('/') + 1));
    }

    /** Whether each series is sure to share a shard with its channels in this search. */
    boolean keepsTogether(SearchSpec query) {
        return query.channels().entries().stream()
                .allMatch(entry -> this == FOLDER && entry.path().isSibling());
    }
}
