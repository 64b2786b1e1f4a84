package org.shapeseek.cli.print;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeseek.csv.HitChange;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.Time;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/**
 * One column of a table of hits.
 *
 * @param title its heading, marked as {@link TextTable} describes
 * @param channelCell its cell in the row that each channel has under its hit
 */
record HitColumn(String title, Function<Hit, String> cell, Function<Hit.Stretch, String> channelCell) {
    private static final Pattern ENDLESS_FRACTION = Pattern.compile("-?\\d+\\.(?!0{4})\\d{10,}");

    private HitColumn(String title, Function<Hit, String> cell) {
        this(title, cell, _ -> "");
    }

    /**
     * The columns that suit a search.
     *
     * @param longRuns gives the outline of a run that has more points than values
     */
    static List<HitColumn> of(SearchSpec spec, Function<Hit, List<Double>> longRuns) {
        List<HitColumn> columns = new ArrayList<>();
        columns.add(new HitColumn("series", Hit::series, channel -> "  " + channel.series()));
        columns.add(
                new HitColumn(">start", hit -> Long.toString(hit.start()), channel -> Long.toString(channel.start())));
        columns.add(new HitColumn("from", hit -> time(hit.from())));
        columns.add(new HitColumn("to", hit -> time(hit.to())));
        if (spec.hasVariableLength()) {
            columns.add(new HitColumn(
                    ">points", hit -> Long.toString(hit.length()), channel -> Long.toString(channel.length())));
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
                        + details(hit),
                HitColumn::shape));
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
        if (spec.similarity() != null || spec.channels().entries().stream().anyMatch(ChannelEntry::compares)) {
            columns.add(new HitColumn(
                    ">similarity", hit -> similarity(hit.similarity()), channel -> similarity(channel.similarity())));
        }
        return columns;
    }

    static String similarity(@Nullable Double similarity) {
        return similarity == null ? "" : String.format(Locale.ROOT, "%.3f", similarity);
    }

    /** A channel with no pattern was asked about its level, which a sparkline does not show. */
    private static String shape(Hit.Stretch channel) {
        List<Double> values = channel.values();
        if (values.isEmpty()) {
            return "no new points";
        }
        if (channel.similarity() != null) {
            return Sparkline.of(values);
        }
        String low = Decimals.format(Collections.min(values));
        String high = Decimals.format(Collections.max(values));
        return Sparkline.of(values) + "  " + (low.equals(high) ? "at " + low : low + " to " + high)
                + (channel.length() > values.size() ? " in its first " + Text.count(values.size(), "point") : "");
    }

    /** Seconds into a recording, such as 1/360, would have all the digits of a double. */
    static String time(Time time) {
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
    static List<Double> outline(Hit hit) {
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
