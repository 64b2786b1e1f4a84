package org.shapeseek.testing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The material beside the checkout, which optional tests read when it is there. */
public final class Shared {
    private static final Path FOLDER = Path.of("..", "shared");

    private Shared() {}

    /** A file in it. Where {@link #find} gives none, the calling test is skipped. */
    public static Path file(String name) {
        return find(name).orElseGet(() -> abort("skipped: " + FOLDER.resolve(name) + " is not here"));
    }

    /** A file in it, if it is there. With {@code CI=true}, a folder that lacks the file fails the test. */
    public static Optional<Path> find(String name) {
        return find(FOLDER, name, Boolean.parseBoolean(System.getenv("CI")));
    }

    static Optional<Path> find(Path folder, String name, boolean ci) {
        Path file = folder.resolve(name);
        boolean exists = Files.exists(file);
        assertFalse(ci && !exists && Files.isDirectory(folder), "CI has " + folder + ", so it must have " + file);
        return exists ? Optional.of(file) : Optional.empty();
    }
}
