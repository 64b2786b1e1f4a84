package org.shapeseek.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedTest {
    @Test
    void aMissingFileFailsOnlyInCiThatHasTheFolder(@TempDir Path folder) {
        assertThrows(AssertionError.class, () -> Shared.find(folder, "gone", true));
        assertEquals(Optional.empty(), Shared.find(folder, "gone", false));
        assertEquals(Optional.empty(), Shared.find(folder.resolve("absent"), "gone", true));
    }
}
