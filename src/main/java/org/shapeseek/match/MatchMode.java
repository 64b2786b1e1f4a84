package org.shapeseek.match;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;

/** All that the rest of the engine knows of a mode. Each lives in a package of its own, and {@code Mode} lists them. */
public interface MatchMode {
    /** The most points that a pattern or a window has in any mode. */
    int MAX_POINTS = 65_536;

    /** The fields that it takes beside those of every query. Giving another mode's is an error. */
    List<QueryField<?>> options();

    /** Refuses a mix of its options that has no meaning, or the lack of one that it needs. */
    default void check(FieldValues fields) {}

    /** Refuses values that it cannot take as a pattern. They came from the field of this name. */
    default void checkPattern(double[] pattern, String field) {}

    /** Whether every window matches, so that a search ranks them and has no total. */
    default boolean isRanking(FieldValues fields) {
        return false;
    }

    /** Its scale of similarity, or null if it has none. Only a mode that has one can compare several lengths. */
    default @Nullable Similarity similarity() {
        return null;
    }

    /**
     * The most points in a window, on an index whose chunks hold windows of this many. Longer windows reach a scorer in
     * blocks that span chunks, which have values but no codes.
     */
    default int maxLength(FieldValues fields, int indexMaxLength) {
        return indexMaxLength;
    }

    /** How many lengths of a range are tried, unless the search says. */
    default int usualLengths(FieldValues fields) {
        return 24;
    }

    /** Whether a match has just the order that the query gives, with no tolerance. */
    default boolean fixesOrder() {
        return false;
    }

    /** Whether each hit has {@link Matcher#details details}. */
    default boolean hasDetails() {
        return false;
    }

    /** How many points the query's shape has. */
    default int length(double[] pattern, FieldValues fields) {
        return pattern.length;
    }

    /** What users should be told of how its options were read. */
    default List<String> notes(FieldValues fields) {
        return List.of();
    }

    Matcher matcher(double[] pattern, FieldValues fields);

    /**
     * The matchers of a pattern that is stretched to these ascending lengths, which may share their work. A length at which a
     * pattern that moves would turn flat has none.
     */
    default List<Matcher> stretchedMatchers(double[] pattern, int[] lengths, FieldValues fields) {
        return Arrays.stream(lengths)
                .mapToObj(length -> PatternStretcher.stretch(pattern, length))
                .filter(shape -> !PatternStretcher.isFlat(shape) || PatternStretcher.isFlat(pattern))
                .map(shape -> matcher(shape, fields))
                .toList();
    }

    /** What it finds, in a line for a command's help. */
    String summary();

    /** What to try on the command line when nothing matches. */
    String advice();
}
