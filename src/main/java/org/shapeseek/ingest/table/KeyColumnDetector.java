package org.shapeseek.ingest.table;

import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;

/** Finds the columns that say which series a row of a long table belongs to. */
final class KeyColumnDetector {
    private static final Pattern TAG = Pattern.compile(
            "(?:.* )?(?:tags?|tagname|point|topic|node|path|field|probe|address|register|ch|chan)(?: name)?");
    private static final Pattern VALUE = Pattern.compile(".*value|(?:.* )?(?:val|reading)");

    /** Names of columns that say in what state one thing is, which may well go with its values. */
    private static final Pattern STATE = Pattern.compile(
            "(?:.* )?(?:side|direction|quality|mode|conditions?|action|phase|shift|meal|method|tide|dow|qtr)");

    /** Cells that do the same. */
    private static final Pattern STATE_CELL = Pattern.compile(
            "(?i)on|off|true|false|yes|no|open|closed|day|night|before|after|buy|sell|high|low|idle|running|stopped|(?:dis)?charging");

    private final OrientedTable orientedTable;
    private final TableStatistics statistics;
    private final DuplicateKeyEstimator sample;
    private final IntList chosen = new IntArrayList();

    /** Columns that only spell a key another way, such as a country's code beside its name. */
    final IntList synonyms = new IntArrayList();

    /** The key that was chosen although its series share few times or none, or -1. */
    int unalignedKey = -1;

    KeyColumnDetector(OrientedTable orientedTable, TableStatistics statistics) {
        this.orientedTable = orientedTable;
        this.statistics = statistics;
        this.sample = statistics.sample;
    }

    IntList choose(boolean timed) {
        chosen.addAll(select(
                statistics.candidates,
                cell -> orientedTable
                        .identifiers()
                        .contains(orientedTable.names().get(cell))));
        IntList varying =
                select(statistics.candidates, cell -> !statistics.repeats(cell).isConstant() && !chosen.contains(cell));
        boolean oneTime = timed && sample.distinct(IntList.of(), true) == 1;
        IntList usable = select(
                varying,
                cell -> oneTime || statistics.repeats(cell).recurs() || (timed && isNamedKey(cell) && isText(cell)));
        for (int cell : select(usable, this::isNamedKey).toIntArray()) {
            boolean clashing = timed && sample.clashes(chosen) > 0;
            if (statistics.repeats(cell).recurs() || clashing) {
                boolean refines = chosen.isEmpty()
                        || !sample.isWhole()
                        || sample.distinct(plus(IntList.of(cell)), false) > sample.distinct(chosen, false);
                (refines ? chosen : synonyms).add(cell);
            }
        }
        IntList others =
                select(usable, cell -> !isNamedKey(cell) && !orientedTable.isNamed(cell, ColumnNameHints.SUBDIVISION));
        if (!timed) {
            others.intStream()
                    .filter(cell -> chosen.isEmpty() && looksLikeNames(cell))
                    .findFirst()
                    .ifPresent(chosen::add);
        } else if (!addIfTheySeparateEqualTimes(select(others, this::isText), false)) {
            // A number is taken for a name only if some other column is left to be the values.
            IntList whole = select(others, cell -> isText(cell) || (!oneTime && mayBeNumberedKey(cell)));
            addIfTheySeparateEqualTimes(whole, true);
        }
        if (timed && chosen.intStream().allMatch(this::isNamedKey)) {
            addUnalignedKey(others);
        }
        chosen.sort(null);
        return chosen;
    }

    private boolean mayBeNumberedKey(int cell) {
        ColumnRepetitionStats repeats = statistics.repeats(cell);
        return statistics.hasNumbersAfter(cell)
                || (statistics.hasNumbersBeside(cell)
                        && (orientedTable.isNamed(cell, ColumnNameHints.KEY) || repeats.isCyclic()));
    }

    /** Adds a key whose series share few times or none: they follow each other, or take turns and would make a zigzag. */
    private void addUnalignedKey(IntList columns) {
        UnalignedKeyStats stats = statistics.unaligned();
        IntList possible = select(columns, cell -> isText(cell) || statistics.hasNumbersBeside(cell));
        IntList keys = select(possible, stats::restartsTime);
        if (keys.isEmpty()) {
            keys = select(possible, cell -> namesTheValues(cell, stats));
        }
        if (keys.isEmpty()) {
            keys = select(possible, cell -> stats.alternates(cell) && takesTurns(cell, stats));
        }
        keys.intStream()
                .boxed()
                .max(Comparator.<Integer>comparingInt(
                                cell -> statistics.repeats(cell).distinct())
                        .thenComparing(this::isText)
                        .thenComparingInt(cell -> -cell))
                .ifPresent(cell -> {
                    unalignedKey = cell;
                    chosen.add(unalignedKey);
                });
    }

    /** Whether the names say so, as in Tag, Timestamp, Value. A tag that marks stretches of one regular series does not. */
    private boolean namesTheValues(int cell, UnalignedKeyStats stats) {
        return isText(cell)
                && isTag(cell)
                && hasValueColumn()
                && (chosen.isEmpty() || stats.splits(cell))
                && (!hasEvenSteps()
                        || stats.alternates(cell)
                        || statistics.repeats(cell).isInBlocks());
    }

    private boolean hasEvenSteps() {
        return 10 * statistics.likeliestParser().irregularities
                < statistics.unaligned().rows();
    }

    private boolean isTag(int cell) {
        return orientedTable.isNamed(cell, TAG) || orientedTable.isNamed(cell, ColumnNameHints.KEY);
    }

    /** Whether a column is only called "value" or the like, so that another must say of what. */
    private boolean hasValueColumn() {
        return IntStream.range(0, orientedTable.width()).anyMatch(cell -> orientedTable.isNamed(cell, VALUE));
    }

    private boolean takesTurns(int cell, UnalignedKeyStats stats) {
        boolean tag = isTag(cell);
        if (orientedTable.isNamed(cell, STATE)
                || STATE_CELL.matcher(statistics.first.text(cell)).matches()
                || !(isText(cell) || tag || statistics.repeats(cell).isCyclic())) {
            return false;
        }

        // One row for each step of a regular time is what a single series looks like, whatever its weekdays do to it.
        boolean dated = statistics.likeliestParser().reader.kind() == TimeKind.DATE;
        if (!tag && hasEvenSteps() && (dated || !(isText(cell) || hasValueColumn()))) {
            return false;
        }
        boolean regular = dated || hasEvenSteps();
        boolean category = orientedTable.isNamed(cell, ColumnNameHints.CATEGORY);
        if (stats.rows() < 12 || (category && (regular || !hasValueColumn()))) {
            return false;
        }
        double share = stats.stepShare(cell);
        if (share < (tag ? 0.5 : regular ? 0.05 : 0.2)) {
            return true;
        }
        if (share < 0.5 && !regular && stats.rows() >= 30) {
            throw withAdvice(
                    ShapeseekException.badField(
                            "key",
                            "column " + Text.quote(orientedTable.name(cell))
                                    + " may name several series, or only describe the rows of one"),
                    "; pass %s or %s",
                    option(
                            "key",
                            orientedTable.names().get(cell).isEmpty()
                                    ? String.valueOf(cell + 1)
                                    : orientedTable.name(cell)),
                    option("key", "none"));
        }
        return false;
    }

    private boolean isText(int cell) {
        return !statistics.column(cell).isNumeric();
    }

    private boolean isNamedKey(int cell) {
        return orientedTable.isNamed(cell, isText(cell) ? ColumnNameHints.KEY : ColumnNameHints.ID);
    }

    /** Without times, only the order of the rows can show that a column names series. */
    private boolean looksLikeNames(int cell) {
        ColumnRepetitionStats repeats = statistics.repeats(cell);
        return (isText(cell)
                        ? !orientedTable.isNamed(cell, ColumnNameHints.CATEGORY)
                        : orientedTable.isNamed(cell, ColumnNameHints.KEY) && statistics.hasNumbersAfter(cell))
                && (repeats.isInBlocks() || repeats.isCyclic());
    }

    /** Adds the fewest of these columns that tell apart rows with the same time, unless they could do so by chance. */
    private boolean addIfTheySeparateEqualTimes(IntList columns, boolean onlyFullGrid) {
        int before = sample.clashes(chosen);
        if (before == 0) {
            return true;
        }
        IntList spare = new IntArrayList(columns);
        spare.sort((a, b) -> {
            int order = Boolean.compare(isText(a), isText(b));
            order = order != 0
                    ? order
                    : Integer.compare(
                            statistics.repeats(b).distinct(),
                            statistics.repeats(a).distinct());
            return order != 0 ? order : Integer.compare(b, a);
        });
        IntList keys = sample.without(plus(columns), spare, before / 50);
        IntList added = select(keys, cell -> !chosen.contains(cell));
        double filled = sample.size() / (double) sample.distinct(IntList.of(), true) / sample.distinct(keys, false);
        boolean named = added.intStream().allMatch(cell -> orientedTable.isNamed(cell, ColumnNameHints.KEY));
        boolean inBlocks = before > 1
                && added.intStream().allMatch(cell -> statistics.repeats(cell).isInBlocks());
        boolean doubtful = (onlyFullGrid && !named)
                || added.intStream().anyMatch(cell -> orientedTable.isNamed(cell, ColumnNameHints.CATEGORY));
        boolean convincing = doubtful
                ? (filled > 0.8 && before > 2) || (inBlocks && !onlyFullGrid)
                : filled > 0.65 || inBlocks || (filled > 0.35 && before >= 10 && before >= 0.15 * sample.size());
        if (added.isEmpty()
                || (inBlocks && statistics.unaligned().onlyClockWentBack())
                || sample.clashes(keys) > before / 10
                || !convincing) {
            return false;
        }
        return chosen.addAll(added);
    }

    private IntList plus(IntList columns) {
        IntList both = new IntArrayList(chosen);
        both.addAll(columns);
        return both;
    }

    static IntList select(IntList columns, java.util.function.IntPredicate test) {
        return IntArrayList.toList(columns.intStream().filter(test));
    }
}
