package org.shapeseek.ingest.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** Finds the columns that say which series a row of a long table belongs to. */
final class KeyColumnDetector {
    private final OrientedTable orientedTable;
    private final TableStatistics statistics;
    private final DuplicateKeyEstimator sample;
    private final IntList chosen = new IntArrayList();

    /** Columns that only spell a key another way, such as a country's code beside its name. */
    final IntList synonyms = new IntArrayList();

    KeyColumnDetector(OrientedTable orientedTable, TableStatistics statistics) {
        this.orientedTable = orientedTable;
        this.statistics = statistics;
        this.sample = statistics.sample;
    }

    IntList choose(boolean timed) {
        IntList varying =
                select(statistics.candidates, cell -> !statistics.repeats(cell).isConstant());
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
            IntList whole = select(others, cell -> isText(cell) || (!oneTime && statistics.hasNumbersAfter(cell)));
            addIfTheySeparateEqualTimes(whole, true);
        }
        chosen.sort(null);
        return chosen;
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
        if (added.isEmpty() || sample.clashes(keys) > before / 10 || !convincing) {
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
