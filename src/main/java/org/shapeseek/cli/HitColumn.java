package org.shapeseek.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.text.Decimals;

/**
 * One column of a table of hits.
 *
 * @param title its heading, after a {@code >} where it is aligned to the right
 */
record HitColumn(String title, Function<Hit, String> cell) {
    /** The columns that suit a search. */
    static List<HitColumn> of(SearchSpec spec) {
        List<HitColumn> columns = new ArrayList<>();
        columns.add(new HitColumn("series", Hit::series));
        columns.add(new HitColumn(">start", hit -> Long.toString(hit.start())));
        columns.add(new HitColumn("from", hit -> hit.from().toString()));
        columns.add(new HitColumn("to", hit -> hit.to().toString()));
        if (spec.hasVariableLength()) {
            columns.add(new HitColumn(">points", hit -> Long.toString(hit.length())));
        }
        columns.add(new HitColumn(">distance", HitColumn::distance));
        columns.add(new HitColumn("shape", hit -> Sparkline.of(hit.values()) + renaming(hit)));
        if (spec.horizon() > 0) {
            columns.add(new HitColumn(">change", hit -> change(hit, spec.horizon())));
        }
        if (spec.similarity() != null) {
            columns.add(new HitColumn(">similarity", hit -> String.format(Locale.ROOT, "%.3f", hit.similarity())));
        }
        return columns;
    }

    /** Beside a similarity, nine decimals would be only noise. */
    private static String distance(Hit hit) {
        boolean whole = hit.distance() == Math.rint(hit.distance());
        return hit.similarity() == null || whole
                ? Decimals.format(hit.distance())
                : String.format(Locale.ROOT, "%.5f", hit.distance());
    }

    private static String renaming(Hit hit) {
        return hit.renaming() == null
                ? ""
                : hit.renaming().entrySet().stream()
                        .map(name -> Decimals.format(name.getKey()) + "→" + name.getValue())
                        .collect(Collectors.joining(" ", "  ", ""));
    }

    private static String change(Hit hit, int horizon) {
        List<Double> next = hit.next();
        return next == null || next.size() < horizon
                ? "too recent"
                : Summaries.signed(next.getLast() - hit.values().getLast(), 6);
    }
}
