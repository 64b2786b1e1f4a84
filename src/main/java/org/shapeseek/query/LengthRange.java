package org.shapeseek.query;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeseek.Internal;
import org.shapeseek.field.RawValue;

/** The field {@code duration}: how many points a match may have, with both ends included. */
@Internal
public record LengthRange(int shortest, int longest) {

    private static final String FORMS = "a number of points, or a range such as [30, 250] (30-250 on the command line)";
    private static final Pattern TYPED =
            Pattern.compile("\\[?\\s*(\\d{1,18})\\s*(?:(?:[-,: ]|\\.\\.)\\s*(\\d{1,18})\\s*)?]?");

    static LengthRange read(RawValue raw) {
        List<RawValue> ends = switch (raw.value()) {
            case Number _ -> List.of(raw, raw);
            case String text -> {
                java.util.regex.Matcher typed = TYPED.matcher(text.strip());
                raw.require(typed.matches(), FORMS);
                yield Stream.of(typed.group(1), requireNonNullElse(typed.group(2), typed.group(1)))
                        .map(end -> new RawValue(raw.name(), Long.valueOf(end)))
                        .toList();
            }
            default -> raw.items(FORMS);
        };
        raw.require(ends.size() == 2, FORMS);
        LengthRange range =
                new LengthRange(ends.getFirst().integer(), ends.getLast().integer());
        raw.require(range.shortest >= 2, "2 points or more");
        raw.require(range.shortest <= range.longest, "a range from the shortest to the longest");
        return range;
    }

    /** The lengths to try for a pattern of this many points, ascending: all of a range of up to {@code most}, and else so many at even ratios, and its own. */
    int[] lengths(int own, int most) {
        if (longest - shortest < most) {
            return IntStream.rangeClosed(shortest, longest).toArray();
        }
        IntStream steps = IntStream.range(0, most).map(i ->
                (int) Math.round(shortest * StrictMath.pow((double) longest / shortest, i / (most - 1.0))));
        return IntStream.concat(steps, IntStream.of(own).filter(this::contains))
                .sorted()
                .distinct()
                .toArray();
    }

    public boolean contains(long length) {
        return length >= shortest && length <= longest;
    }
}
