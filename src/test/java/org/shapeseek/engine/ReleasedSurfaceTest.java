package org.shapeseek.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.testing.PublicSurface;

/** A program written against a release keeps working. The list of what a release offered is never edited. */
class ReleasedSurfaceTest {
    @ParameterizedTest
    @ValueSource(strings = {"bf52dde", "eac84f9"})
    void allThatWasReleasedIsStillOffered(String release) throws Exception {
        Set<String> missing = new TreeSet<>(Files.readAllLines(
                Path.of(getClass().getResource("surface-" + release + ".txt").toURI())));
        assertEquals(
                Set.of("java", "command", "route", "json"),
                missing.stream()
                        .map(line -> line.substring(0, line.indexOf(' ')))
                        .collect(Collectors.toSet()));
        missing.removeAll(PublicSurface.list());
        assertEquals(Set.of(), missing);
    }
}
