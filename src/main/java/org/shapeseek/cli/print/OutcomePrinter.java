package org.shapeseek.cli.print;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntFunction;
import org.shapeseek.query.Outcome;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.outcome.OutcomeSample;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/** Prints what came next: first the rows to draw conclusions from, and then those of the hits. */
final class OutcomePrinter {
    private OutcomePrinter() {}

    static void print(Outcome outcome, SearchSpec spec, Console console) {
        boolean hindsight = !spec.isFirstSeen();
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
        Outcome.Changes sightings = outcome.firstSeen();
        if (sightings != null) {
            table.add(row(after(sightings, "first sightings"), sightings));
        }
        table.add(row("after any window", outcome.baseline()));
        if (hindsight && outcome.matches() != null) {
            table.add(row(after(outcome.matches(), "all matches"), outcome.matches()));
        }
        boolean anyHits = outcome.hits().count() + outcome.tooRecent() > 0;
        if (anyHits) {
            table.add(row("after these hits" + (hindsight ? " (hindsight)" : ""), outcome.hits()));
        }
        table.finish();
        console.println(verdict(outcome));
        if (outcome.upInterval() == null && !spec.isStreamable()) {
            console.println("Only matches as good as the last hit count. For more, raise -n"
                    + (spec.similarity() == null ? "." : " or give --min-similarity."));
        }
        if (hindsight && anyHits) {
            console.println("The hits were chosen in hindsight, so draw no conclusion from their changes.");
        }
        console.println(
                (outcome.tooRecent() > 0 ? "Too recent to tell: " + Text.count(outcome.tooRecent(), "hit") + ". " : "")
                        + "This describes the past.");
    }

    /** Holds the share of rises after first sightings against that after any window. */
    private static String verdict(Outcome outcome) {
        Outcome.Changes sightings = outcome.firstSeen();
        Outcome.Interval interval = outcome.upInterval();
        Outcome.Changes baseline = outcome.baseline();
        if (sightings == null || interval == null || baseline.count() == 0) {
            return "There are too few first sightings at separate times to tell them from chance.";
        }
        double usual = baseline.up() / (double) baseline.count();
        String side = usual < interval.low() ? "above" : usual > interval.high() ? "below" : "within";
        return "After first sightings " + percent(sightings.up() / (double) sightings.count()) + " rose (95% interval: "
                + percent(interval.low()) + " to " + percent(interval.high()) + "), against " + percent(usual)
                + " after any window: " + side + " what chance gives.";
    }

    private static String percent(double share) {
        return Math.round(100 * share) + "%";
    }

    private static String after(Outcome.Changes changes, String what) {
        return "after " + (changes.count() < OutcomeSample.MAX_SIZE ? "" : "a sample of ") + what;
    }

    private static List<String> row(String title, Outcome.Changes changes) {
        IntFunction<String> share = part -> changes.count() == 0 ? "" : percent(part / (double) changes.count());
        return List.of(
                title,
                Text.grouped(changes.count()),
                share.apply(changes.up()),
                share.apply(changes.down()),
                share.apply(changes.flat()),
                changes.medianChange() == null ? "" : signed(changes.medianChange(), 4),
                changes.medianPercent() == null ? "" : signed(changes.medianPercent(), 3) + "%");
    }

    private static String signed(double value, int digits) {
        double rounded = Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
                : value;
        return (value > 0 ? "+" : "") + Decimals.format(rounded);
    }
}
