package org.shapeseek.ingest.table;

import it.unimi.dsi.fastutil.objects.Object2IntArrayMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.MissingValueMarkers;
import org.shapeseek.ingest.cell.NumberParser;
import org.shapeseek.ingest.cell.Quantity;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.cell.Unit;

/** Records how well a column's cells parse as numbers, and with which decimal mark. */
final class ColumnValueStats {
    private static final int MAX_WORDS = 8;
    private static final int LEAST_REPEATS = 3;

    /** Once one decimal mark has read this many cells more than the other, the other is not tried where it works. */
    private static final int DECISIVE = 20;

    private static final Set<String> MAY_BE_UNITS = Set.of("K", "B");

    final int index;
    long numbers;
    long others;
    boolean integers = true;

    /** A cell that reads differently under the two marks, as a row of its own with its row's line. */
    @Nullable
    Row ambiguous;

    private final MissingValueMarkers missing;
    private final Object2IntMap<String> words = new Object2IntArrayMap<>();
    private final SentinelDetector byPoint = new SentinelDetector();
    private final SentinelDetector byComma = new SentinelDetector();
    private final ColumnUnits units = new ColumnUnits();

    /** The same statistics for the numbers that stand before units, once there is one. */
    private @Nullable ColumnValueStats amounts;

    /** Numbers that are not zero and have no unit. */
    private long bare;

    /** Of the numbers that are not zero: those with a point or comma, and those with neither below 1,000 and from it. */
    private long separated;

    private long shortWholes;
    private long longWholes;
    private long pointLead;
    private double lastPoint = Double.NaN;
    private double lastComma = Double.NaN;
    private double pointJumps;
    private double commaJumps;
    private long jumps;

    ColumnValueStats(int index, MissingValueMarkers missing) {
        this.index = index;
        this.missing = missing;
    }

    void add(Row row) {
        boolean marked = NumberParser.hasMark(row, index);
        double point = pointLead < -DECISIVE && marked ? Double.NaN : NumberParser.read(row, index, '.');
        double comma = !marked
                ? point
                : pointLead > DECISIVE && !Double.isNaN(point) ? Double.NaN : NumberParser.read(row, index, ',');
        if (Double.isNaN(point) && Double.isNaN(comma)) {
            addText(row);
            addQuantity(row, false);
            return;
        }
        numbers++;
        if (!addQuantity(row, true)
                && point != 0
                && !Double.isNaN(missing.filter(marked && Double.isNaN(point) ? comma : point))) {
            bare++;
            separated += marked ? 1 : 0;
            shortWholes += !marked && Math.abs(point) < 1000 ? 1 : 0;
            longWholes += !marked && Math.abs(point) >= 1000 ? 1 : 0;
        }
        integers &= !marked && point == Math.rint(point);
        byPoint.add(missing.filter(point));
        byComma.add(missing.filter(comma));
        pointLead += Double.isNaN(comma) ? 1 : Double.isNaN(point) ? -1 : 0;
        if (pointLead == 0 && point != 0 && !Double.isNaN(point + comma)) {
            ambiguous = ambiguous == null && point != comma ? cellOf(row) : ambiguous;
            if ((point == comma) != (lastPoint == lastComma) && !Double.isNaN(lastPoint)) {
                pointJumps += Math.abs(Math.log(Math.abs(point / lastPoint)));
                commaJumps += Math.abs(Math.log(Math.abs(comma / lastComma)));
                jumps++;
            }
            lastPoint = point;
            lastComma = comma;
        }
    }

    /** Of the letters that a number may end in, only K and B may be units instead: kelvins and bytes. */
    private boolean addQuantity(Row row, boolean isNumber) {
        Quantity quantity = units.isHopeless() ? null : Quantity.of(row, index);
        if (quantity == null || (isNumber && !MAY_BE_UNITS.contains(quantity.unit()))) {
            return false;
        }
        units.add(quantity);
        amounts = amounts == null ? new ColumnValueStats(0, missing) : amounts;
        amounts.add(quantity.amount());
        return true;
    }

    /** A copy of the whole row for each column would be quadratic in a wide table. */
    private Row cellOf(Row row) {
        Row cell = new Row().start(row.line());
        cell.add(row, index);
        return cell;
    }

    private void addText(Row row) {
        if (row.hasDigit(index) && others > 1000) {
            others++;
        } else if (!missing.isMarker(row, index)) {
            others++;
            if (!row.hasDigit(index) && (words.size() < MAX_WORDS || words.containsKey(row.text(index)))) {
                words.mergeInt(row.text(index), 1, Integer::sum);
            }
        }
    }

    boolean isEmpty() {
        return numbers + others == 0;
    }

    boolean isNumeric() {
        return numbers > 0 && (numbers >= others || numbers >= others - stateWordCells());
    }

    private long stateWordCells() {
        return words.keySet().stream()
                .filter(MissingValueMarkers::isStateWord)
                .mapToLong(words::getInt)
                .sum();
    }

    /** Whether most cells are numbers with units. Such a column need not be {@link #isNumeric numeric}, and may be a key. */
    boolean hasUnits() {
        if (amounts == null || amounts.numbers <= bare || 2 * amounts.numbers < others - stateWordCells()) {
            return false;
        }
        Set<String> symbols = units.bySymbol().keySet();
        // Beside plain numbers, as in 950 and 1.2 K, the letter multiplies.
        return !symbols.isEmpty() && !(bare > 0 && MAY_BE_UNITS.containsAll(symbols));
    }

    /** Each unit by its symbol, or none if the column does not {@link #hasUnits have units}. */
    Map<String, Unit> units() {
        return hasUnits() ? units.bySymbol() : Map.of();
    }

    /** The statistics of the numbers without their units. */
    ColumnValueStats amounts() {
        return amounts != null && hasUnits() ? amounts : this;
    }

    /** Whether some numbers have no separator, and all of those are too small to need one for their thousands. */
    boolean hasOnlyShortWholes() {
        return shortWholes > 0 && longWholes == 0;
    }

    boolean isMostlyWhole() {
        return shortWholes > separated;
    }

    /** The decimal mark that reads more of the cells, or 0 if both read as many. */
    char provenMark() {
        return pointLead > 0 ? '.' : pointLead < 0 ? ',' : 0;
    }

    /** The mark under which the cells with a separator lie close to their neighbours without one, or 0. */
    char smootherMark() {
        return jumps == 0 || Math.min(pointJumps, commaJumps) > 1.5 * jumps ? 0 : pointJumps < commaJumps ? '.' : ',';
    }

    /** Words that stand among the numbers again and again, as T does for a trace of rain. */
    List<String> codeWords() {
        return words.keySet().stream()
                .filter(word -> words.getInt(word) >= LEAST_REPEATS)
                .sorted()
                .toList();
    }

    SentinelDetector.Verdict sentinels(char mark) {
        return (mark == '.' ? byPoint : byComma).verdict();
    }
}
