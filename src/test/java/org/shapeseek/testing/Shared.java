package org.shapeseek.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The material beside the checkout, which optional tests read when it is there. */
public final class Shared {
    private Shared() {}

    /** A file in it. Where that is missing, the calling test is skipped. */
    public static Path file(String name) {
        Path file = Path.of("..", "shared", name);
        assumeTrue(Files.exists(file), "skipped: " + file + " is not here");
        return file;
    }
}
