package org.shapeseek.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.shapeseek.text.Text;

/** Prints Markdown tables. */
final class Report {
    private Report() {}

    static void table(String title, String... headings) {
        System.out.println("\n### " + title + "\n");
        row((Object[]) headings);
        row(Collections.nCopies(headings.length, "---").toArray());
    }

    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells)
                .map(cell -> cell instanceof Double number ? figure(number) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    /** Two or three significant digits, and nothing for a figure that was not taken. */
    static String figure(double number) {
        if (Double.isNaN(number)) {
            return "";
        }
        return number >= 100
                ? Text.grouped(Math.round(number))
                : new BigDecimal(number).round(new MathContext(2)).toPlainString();
    }

    /** The nearest-rank quantile, or NaN of nothing. */
    static double quantile(DoubleStream figures, double share) {
        double[] sorted = figures.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.ceil(share * sorted.length) - 1];
    }

    static double median(DoubleStream figures) {
        return quantile(figures, 0.5);
    }
}
