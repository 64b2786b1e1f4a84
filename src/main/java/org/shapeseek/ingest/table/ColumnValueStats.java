package org.shapeseek.ingest.table;

import it.unimi.dsi.fastutil.objects.Object2IntArrayMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.MissingValueMarkers;
import org.shapeseek.ingest.cell.NumberParser;
import org.shapeseek.ingest.cell.Row;

/** Records how well a column's cells parse as numbers, and with which decimal mark. */
final class ColumnValueStats {
    private static final int MAX_WORDS = 8;
    private static final int LEAST_REPEATS = 3;

    /** Once one decimal mark has read this many cells more than the other, the other is not tried where it works. */
    private static final int DECISIVE = 20;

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
            return;
        }
        numbers++;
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
        return numbers > 0 && numbers >= others;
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

    double[] markers(char mark) {
        return (mark == '.' ? byPoint : byComma).markers();
    }
}
