package org.shapeseek.query;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.shapeseek.Internal;
import org.shapeseek.field.FieldValues;
import org.shapeseek.match.MatchMode;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.PatternStretcher;
import org.shapeseek.match.SharedOptions;
import org.shapeseek.match.Similarity;

/**
 * The channels of a search, and how they are compared.
 *
 * @param weighs whether a match's distance is the weighted mean over its own series and the channels with patterns
 * @param search the search's fields, whose warp the channels take
 */
@Internal
public record ChannelRules(List<ChannelEntry> entries, boolean weighs, FieldValues search) {
    static ChannelRules of(FieldValues search, Mode mode) {
        ChannelRules rules = new ChannelRules(
                search.get(QueryFields.WITH, List.of()),
                mode == Mode.ofChannels() && !search.has(QueryFields.SWING),
                search);
        if (!rules.isEmpty() && search.get(SharedOptions.FLIPPED, false)) {
            throw SharedOptions.FLIPPED.error(
                    "flipped does not go with channels, since it cannot say which of them are upside down; leave one of them out");
        }
        rules.entries.forEach(entry -> entry.check(search, rules.weighs, MatchMode.MAX_POINTS));
        return rules;
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    /** How much a channel's distance counts in a match's. */
    public double weight(ChannelEntry entry) {
        return weighs && entry.pattern() != null ? entry.weight() : 0;
    }

    /** The sum of the weights, with that of the search's own series, which is 1. */
    public double totalWeight() {
        double total = 1;
        for (ChannelEntry entry : entries) {
            total += weight(entry);
        }
        return total;
    }

    private MatchMode mode() {
        return Mode.ofChannels().rules(new FieldValues(Map.of(), Map.of()));
    }

    /** The most points in a stretch that is compared with a pattern. */
    public int maxLength() {
        return mode().maxLength(search, 0);
    }

    public Similarity similarity() {
        return requireNonNull(mode().similarity());
    }

    /** What compares a channel's pattern with stretches of this many points. */
    public Matcher matcher(double[] pattern, int length) {
        return mode().matcher(PatternStretcher.stretch(pattern, length), search);
    }
}
