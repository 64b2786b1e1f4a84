package org.shapeseek.pipeline;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Excerpt;
import org.shapeseek.collect.Match;
import org.shapeseek.match.Matcher;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;

/** Makes a search's hits of its matches, for every driver. */
public final class HitBuilder {
    private final @Nullable Matcher detailer;
    private final boolean hasSimilarity;

    public HitBuilder(SearchSpec spec, List<Matcher> matchers) {
        this.detailer = spec.joinsRuns() || matchers.isEmpty() ? null : matchers.getFirst();
        this.hasSimilarity = spec.similarity() != null;
    }

    /** With a horizon, {@code following} has the value at the match's anchor and those after it, as far as the series has them */
    public Hit build(Match match, Excerpt points, double @Nullable [] following) {
        double[] values = points.values();
        return new Hit(
                match.series(),
                match.start(),
                points.from(),
                points.to(),
                match.distance(),
                DoubleList.of(values),
                detailer == null ? null : detailer.details(values).renaming(),
                following == null
                        ? null
                        : DoubleList.of(Arrays.copyOfRange(following, Math.min(1, following.length), following.length)),
                match.length(),
                hasSimilarity ? 0.0 - match.score() : null,
                match.turns(),
                match.turns() == null || match.unconfirmed()
                        ? null
                        : new Hit.Confirmation(match.anchor(), points.known()),
                following == null || following.length == 0 || match.anchor() < match.end() ? null : following[0],
                match.flipped(),
                points.channels());
    }
}
