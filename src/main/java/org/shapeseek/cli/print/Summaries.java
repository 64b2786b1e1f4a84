package org.shapeseek.cli.print;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntFunction;
import org.shapeseek.query.Outcome;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.Tiebreak;
import org.shapeseek.search.outcome.OutcomeSample;
import org.shapeseek.text.Decimals;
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

    public static void print(Outcome outcome, Console console) {
        console.println("");
        TextTable table = new TextTable(
                console,
                Text.count(outcome.horizon(), "point") + " later",
                ">count",
                ">up",
                ">down",
                ">flat",
                ">median change",
                ">in percent");
        table.add(row("after these hits", outcome.hits()));
        if (outcome.matches() != null) {
            table.add(row(
                    outcome.matches().count() < OutcomeSample.MAX_SIZE
                            ? "after all matches"
                            : "after a sample of all matches",
                    outcome.matches()));
        }
        table.add(row("after any window", outcome.baseline()));
        table.finish();
        console.println(
                (outcome.tooRecent() > 0 ? "Too recent to tell: " + Text.count(outcome.tooRecent(), "hit") + ". " : "")
                        + "This describes the past, and hits at the same time are not independent.");
    }

    private static List<String> row(String title, Outcome.Changes changes) {
        IntFunction<String> share =
                part -> changes.count() == 0 ? "" : Math.round(100.0 * part / changes.count()) + "%";
        return List.of(
                title,
                Text.grouped(changes.count()),
                share.apply(changes.up()),
                share.apply(changes.down()),
                share.apply(changes.flat()),
                changes.medianChange() == null ? "" : signed(changes.medianChange(), 4),
                changes.medianPercent() == null ? "" : signed(changes.medianPercent(), 3) + "%");
    }

    static String signed(double value, int digits) {
        double rounded = Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
                : value;
        return (value > 0 ? "+" : "") + Decimals.format(rounded);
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
                + (spec.swing() != null ? "try another --swing, or else " : "") + spec.advice();
    }
}
