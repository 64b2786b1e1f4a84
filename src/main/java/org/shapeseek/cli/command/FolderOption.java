package org.shapeseek.cli.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.shapeseek.cli.print.Caller;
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
        return folder(Caller.THIS_PROCESS);
    }

    Path folder(Caller caller) {
        if (given != null) {
            return given;
        }
        String shared = caller.variable("SHAPESEEK_INDEX");
        return Path.of(shared.isEmpty() ? "shapeseek-index" : shared);
    }
}
