package org.shapeseek.ingest.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;

class ColumnNameHintsTest {
    @Property(tries = 500, seed = "1")
    void theLoopFindsTheSameWordsAsTheExpressions(
            @ForAll @Chars({'a', 'z', 'A', 'Z', '0', '9', ' ', '_', '<', '\t'}) String name) {
        assertEquals(ColumnNameHints.wordsOfAnyScript(name), ColumnNameHints.words(name));
    }
}
