package org.shapeseek.cli.print;


import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.shapeseek.csv.HitChange;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.Time;
import org.shapeseek.text.Decimals;

/**
 * One column of a table of hits.
 *
 * @param title its heading, marked as {@link TextTable} describes
 */
record HitColumn(String title, Function<Hit, String> cell) {
    private static final Pattern ENDLESS_FRACTION = Pattern.compile("-?\\d+\\.(?!0{4})\\d{10,}");

    /**
     * The columns that suit a search.
     *
     * @param longRuns gives the outline of a run that has more points than values
     */
    static List<HitColumn> of(SearchSpec spec, Function<Hit, List<Double>> longRuns) {
        List<HitColumn> columns = new ArrayList<>();
        columns.add(new HitColumn("series", Hit::series));
        columns.add(new HitColumn(">start", hit -> Long.toString(hit.start())));
        columns.add(new HitColumn("from", hit -> time(hit.from())));
        columns.add(new HitColumn("to", hit -> time(hit.to())));
        if (spec.hasVariableLength()) {
            columns.add(new HitColumn(">points", hit -> Long.toString(hit.length())));
        }
        if (spec.swing() != null) {
            columns.add(new HitColumn(
                    "confirmed",
                    hit -> hit.confirmed() == null
                            ? "not yet"
                            : time(hit.confirmed().time())));
        }
        if (spec.flips()) {
            columns.add(new HitColumn("flipped", hit -> hit.flipped() ? "yes" : "no"));
        }
        columns.add(new HitColumn(">distance", HitColumn::distance));
        columns.add(new HitColumn(
                "shape",
                hit -> Sparkline.of(
                                hit.turns() == null
                                                && hit.length() > hit.values().size()
                                        ? longRuns.apply(hit)
                                        : outline(hit))
                        + details(hit)));
        if (spec.horizon() > 0) {
            Function<Hit, Optional<HitChange>> change = hit -> HitChange.of(hit, spec.horizon());
            columns.add(new HitColumn(
                    "+change",
                    change.andThen(
                            own -> own.map(known -> known.units().toString()).orElse("too recent"))));
            columns.add(new HitColumn(
                    ">percent",
                    change.andThen(own -> own.flatMap(HitChange::percent)
                            .map(percent -> String.format(Locale.ROOT, "%+.1f%%", percent))
                            .orElse(""))));
        }
        if (spec.similarity() != null) {
            columns.add(new HitColumn(">similarity", hit -> String.format(Locale.ROOT, "%.3f", hit.similarity())));
        }
        return columns;
    }

    /** Seconds into a recording, such as 1/360, would have all the digits of a double. */
    private static String time(Time time) {
        String text = time.toString();
        return time.kind().isCalendar() || !ENDLESS_FRACTION.matcher(text).matches()
                ? text
                : new BigDecimal(text)
                        .setScale(6, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** Beside a similarity, nine decimals would be only noise. */
    private static String distance(Hit hit) {
        boolean whole = hit.distance() == Math.rint(hit.distance());
        return hit.similarity() == null || whole
                ? Decimals.format(hit.distance())
                : String.format(Locale.ROOT, "%.5f", hit.distance());
    }

    /** A hit's values, or the straight lines between its turning points, so that each leg is as wide as it is long. */
    private static List<Double> outline(Hit hit) {
        List<Long> turns = hit.turns();
        if (turns == null) {
            return hit.values();
        }
        int width = (int) Math.min(hit.length(), Sparkline.MAX_WIDTH);
        double[] line = new double[width];
        int left = 0;
        for (int turn = 1; turn < turns.size(); turn++) {
            int right = (int) Math.round((turns.get(turn) - hit.start()) * (width - 1.0) / (hit.length() - 1));
            for (int at = left; at <= right; at++) {
                double share = right == left ? 1 : (at - left) / (double) (right - left);
                line[at] = (1 - share) * hit.values().get(turn - 1)
                        + share * hit.values().get(turn);
            }
            left = right;
        }
        return DoubleList.of(line);
    }

    private static String details(Hit hit) {
        String text = hit.details().text();
        return text.isEmpty() ? "" : "  " + text;
    }
}
