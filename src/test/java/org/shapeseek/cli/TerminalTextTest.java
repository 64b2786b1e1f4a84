package org.shapeseek.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Queries;

/** Names and labels cannot break or reorder a line on a terminal. */
class TerminalTextTest {
    @ParameterizedTest
    @ValueSource(ints = {0x2028, 0x202E, 0x2067})
    void spellsOutWhatWouldMoveText(int code, @TempDir Path folder) throws IOException {
        String name = "a" + Character.toString(code) + "b";
        try (Shapeseek index = Shapeseek.openOrCreate(folder)) {
            index.add(Series.of(name, 1, 2).withLabels(Map.of("k", name)));
        }
        String json = CommandResult.on(folder, "series", "--format", "jsonl").ok();
        for (String shown : List.of(
                json,
                CommandResult.on(folder, "series").ok(),
                CommandResult.on(folder, "search", "--contour", "U").ok(),
                CommandResult.on(folder, "delete", name + "c").err())) {
            assertFalse(shown.contains(name), shown);
            assertTrue(shown.contains("a\\u%04xb".formatted(code)), shown);
        }
        assertEquals(name, Queries.JSON.readTree(json).get("name").asText());
        assertTrue(CommandResult.on(folder, "export").ok().contains(name));
    }
}
