package org.shapeseek.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchSpec;

/** A contour that looks like a regular expression is not read in silence. */
class ContourNoteTest {
    private static final String VALUES = "1\n2\n3\n2\n4\n";

    @ParameterizedTest
    @CsvSource({"U+D+,UUDU", "U2-5,U2 D5", "u = d,URD", "[U-]3+,[UD]3 U", "++-+,", "+2 ?-,", "D10 U5?,"})
    void onlySignsAmongLettersGetANote(String contour, String reading) {
        List<String> notes =
                SearchSpec.of(Query.builder().contour(contour).build()).notes();
        assertEquals(reading == null ? 0 : 1, notes.size());
        notes.forEach(note -> assertTrue(note.matches(".* read as \"\\Q" + reading + "\\E\".* runs.* swing"), note));
    }

    @Test
    void searchAndScanTellItOnce(@TempDir Path index) {
        CommandResult.of(VALUES, List.of("index", "-", "--index", index.toString()))
                .ok();
        for (CommandResult run : List.of(
                CommandResult.on(index, "search", "--contour", "U+D+"),
                CommandResult.on(index, "search", "--contour", "U+D+", "--all"),
                CommandResult.of(VALUES, List.of("scan", "-", "--contour", "U+D+")))) {
            assertEquals(
                    1,
                    run.err()
                            .lines()
                            .filter(line -> line.contains("read as \"UUDU\""))
                            .count(),
                    run.err());
        }
    }
}
