package org.shapeseek.ingest.cell;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The shortcuts that spare a cell the regular expressions duel the expressions. */
class CellShortcutsTest {
    @Property(tries = 2000, seed = "1")
    void numbersWithADecimalComma(@ForAll long seed) {
        Row row = cell(seed, List.of("1", "23", "456", "0", ".", ".", ",", "-"));
        assertEquals(NumberParser.undress(row.text(0), ','), NumberParser.read(row, 0, ','), 0, row.text(0));
    }

    @Property(tries = 2000, seed = "2")
    void datesInAnyOrder(@ForAll long seed) {
        Row row = cell(seed, List.of("1/", "13/", "45/", "12", "31", "2020", "mon ", "jan ", "q1", "s"));
        assertEquals(
                Arrays.stream(DateTimeParser.Order.values())
                        .anyMatch(order -> new DateTimeParser(order).read(row, 0) != DateTimeParser.FAILED),
                DateTimeParser.isDate(row, 0),
                row.text(0));
    }

    @Test
    void everySpellingThatStartsWithALetterIsADate() {
        for (String text :
                List.of("Jan 5, 2020", "Jan 2020", "FY2020Q1", "Q1 2020", "FY 2020", "Mon 5/1/2020", "févr. 2020")) {
            Row row = new Row();
            row.add(text);
            assertEquals(CellKind.DATE, CellKind.of(row, 0, MissingValueMarkers.USUAL), text);
        }
    }

    private static Row cell(long seed, List<String> pieces) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder();
        for (int left = 1 + random.nextInt(4); left > 0; left--) {
            text.append(pieces.get(random.nextInt(pieces.size())));
        }
        Row row = new Row();
        row.add(text.toString());
        return row;
    }
}
