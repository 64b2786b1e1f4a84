package org.shapeseek.query;

import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.shapeseek.Internal;
import org.shapeseek.field.RawValue;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;

/** A stretch of a stored series that stands in for a pattern. */
@Internal
public sealed interface Example {
    String series();

    /** Reads the field {@code like}. */
    static Example read(RawValue like) {
        Map<String, RawValue> members = like.members(Set.of("series", "start", "length", "from", "to", "last"));
        Function<String, RawValue> member = name -> like.required(members, name);
        String series = member.apply("series").text();
        if (members.size() == 2 && members.containsKey("last")) {
            return new Last(series, member.apply("last").integer());
        }
        if (members.size() > 1 && Set.of("series", "from", "to").containsAll(members.keySet())) {
            return new Between(
                    series, member.apply("from").firstTime(), member.apply("to").lastTime());
        }
        like.require(
                members.size() > 1 && Set.of("series", "start", "length").containsAll(members.keySet()),
                "a series with start and length, with from and to, or with last");
        return new At(
                series,
                member.apply("start").wholeNumber(),
                member.apply("length").integer());
    }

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
            SeriesSelection.requireInOrder("like.", from, to);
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
