package org.shapeseek.cli.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which folder a command's index is in. */
final class FolderOption {
    @Option(
            names = "--index",
            order = 900,
            paramLabel = "DIR",
            description = "The index's folder. Default: $$SHAPESEEK_INDEX, then ./shapeseek-index.")
    @Nullable
    Path given;

    Path folder() {
        String shared = System.getenv("SHAPESEEK_INDEX");
        return given != null ? given : Path.of(shared == null || shared.isEmpty() ? "shapeseek-index" : shared);
    }
}
