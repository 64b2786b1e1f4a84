package org.shapeseek.cli.print;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/** Prints rows in aligned columns. It sizes them by a batch of rows at a time, so any number of rows can stream through. */
public final class TextTable {
    private static final int BATCH = 1000;
    private static final int DIGITS = 3;

    /** With more on either side of the point, a column has exponents. */
    private static final int MAX_DIGITS = 12;

    private final Console console;
    private final List<String> headings;
    private final int[] widths;
    private final boolean[] toRight;
    private final List<List<String>> batch = new ArrayList<>();
    private boolean started;

    /**
     * A heading that starts with {@code >} aligns its column to the right. So does one that starts with {@code +}, and the
     * numbers in its column are printed with their signs, and all with the same decimals.
     */
    public TextTable(Console console, String... headings) {
        this.console = console;
        this.headings = List.of(headings);
        this.widths = new int[headings.length];
        this.toRight = new boolean[headings.length];
        for (int i = 0; i < headings.length; i++) {
            toRight[i] = headings[i].startsWith(">") || headings[i].startsWith("+");
        }
    }

    public void add(List<String> row) {
        List<String> cells = row.stream().map(Text::oneLine).collect(Collectors.toCollection(ArrayList::new));
        if (!started) {
            started = true;
            add(headings.stream()
                    .map(heading -> heading.replaceFirst("^[>+]", ""))
                    .toList());
        }
        batch.add(cells);
        if (batch.size() == BATCH) {
            finish();
        }
    }

    /** Prints the rows that are waiting. A table with no rows prints nothing. */
    public void finish() {
        IntStream.range(0, widths.length)
                .filter(i -> headings.get(i).startsWith("+"))
                .forEach(this::evenOut);
        batch.forEach(cells -> Arrays.setAll(widths, i -> Math.max(widths[i], width(cells.get(i)))));
        for (List<String> cells : batch) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - width(cells.get(i)));
                line.append(toRight[i] ? padding + cells.get(i) : cells.get(i) + padding)
                        .append("  ");
            }
            console.println(line.toString().stripTrailing());
        }
        batch.clear();
    }

    /** Gives a column's numbers the decimals that show three digits of the median one, or fewer if none has so many. */
    private void evenOut(int column) {
        List<List<String>> rows = batch.stream()
                .filter(cells -> Double.isFinite(Decimals.parse(cells.get(column))))
                .toList();
        List<BigDecimal> sizes = rows.stream()
                .map(cells -> new BigDecimal(cells.get(column)).abs().stripTrailingZeros())
                .filter(size -> size.signum() > 0)
                .sorted()
                .toList();
        BigDecimal median = sizes.isEmpty() ? BigDecimal.ONE : sizes.get(sizes.size() / 2);
        int most = sizes.stream().mapToInt(BigDecimal::scale).max().orElse(0);
        int decimals = Math.max(0, Math.min(most, Math.max(2, DIGITS - median.precision() + median.scale())));
        boolean plain = decimals <= MAX_DIGITS
                && sizes.stream().allMatch(size -> size.precision() - size.scale() <= MAX_DIGITS);
        String format = plain ? "%+." + decimals + "f" : "%+.2e";
        rows.forEach(cells -> cells.set(column, String.format(Locale.ROOT, format, new BigDecimal(cells.get(column)))));
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }
}
