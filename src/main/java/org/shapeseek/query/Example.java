package org.shapeseek.query;

import org.shapeseek.series.Internal;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;

/** A stretch of a stored series that stands in for a pattern. */
@Internal
public sealed interface Example {
    String series();

    /** So many points from an offset. */
    record At(String series, long start, int length) implements Example {
        public At {
            if (start < 0) {
                throw ShapeseekException.badField("like.start", "like.start must be 0 or more, got " + start);
            }
            requireLength("like.length", length);
        }
    }

    /** The points within two times, both included. */
    record Between(String series, Time from, Time to) implements Example {
        public Between {
            Where.requireInOrder("like.", from, to);
        }
    }

    /** The latest points. */
    record Last(String series, int length) implements Example {
        public Last {
            requireLength("like.last", length);
        }
    }

    private static void requireLength(String field, int length) {
        if (length < 2) {
            throw ShapeseekException.badField(field, field + " must be 2 or more, got " + length);
        }
    }
}
