package org.shapeseek.cli.print;

import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.Tiebreak;
import org.shapeseek.text.Text;

/** What is said under a table of hits, or in place of one. */
public final class Summaries {
    private Summaries() {}

    public static String of(SearchResult result) {
        int shown = result.hits().size();
        String found = result.total() == null
                ? "the " + Text.grouped(shown) + " nearest of "
                : (result.total() > shown && shown > 0 ? Text.grouped(shown) + " of " : "")
                        + Text.count(result.total(), "match") + " in ";
        return found + Text.count(result.plan().windows(), "window") + " ("
                + result.plan().strategy() + ", " + Math.round(result.tookMs() * 10) / 10.0 + " ms)";
    }

    /** What is said where the limit has cut through matches that are equally good. */
    public static String ties(SearchSpec spec) {
        return "more windows tie with the last hit, and names decided among them; choose with --tiebreak "
                + (spec.takesTiebreak(Tiebreak.CORRELATION)
                        ? "correlation, height or latest"
                        : "height, length or latest");
    }

    /** What would find something, where a query found nothing. */
    public static String advice(SearchSpec spec, boolean anyWindows) {
        if (!anyWindows && spec.swing() != null) {
            return "no chosen series has as many turning points as the pattern; lower --swing, or loosen the filters";
        }
        if (!anyWindows) {
            return spec.where().isActive()
                    ? "no window this long passes the filters; \"shapeseek series\" lists the names, times and labels, and a glob must fit the whole name, as \"*Close*\" does"
                    : "no series is as long as the pattern; shorten it, or index more";
        }
        boolean filtered = QueryFields.VALUE_FILTERS.stream().anyMatch(spec.fields()::has);
        return "nothing matches; " + (filtered ? "loosen the bounds on height and value, or else " : "")
                + (spec.channels().isEmpty() ? "" : "ask less of the channels in --with, or else ")
                + (spec.swing() != null ? "try another --swing, or else " : "") + spec.advice();
    }
}
