package org.shapeseek.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.shapeseek.engine.Opening;
import org.shapeseek.engine.Shapeseek;
import picocli.CommandLine.Option;

/** Which index a command works on. */
final class IndexOptions {
    @Option(
            names = "--index",
            paramLabel = "DIR",
            description = "The index's folder. Default: $$SHAPESEEK_INDEX, then ./shapeseek-index.")
    @Nullable
    Path folder;

    Path folder() {
        String shared = System.getenv("SHAPESEEK_INDEX");
        return folder != null ? folder : Path.of(shared == null || shared.isEmpty() ? "shapeseek-index" : shared);
    }

    /** Opens an existing index for one short job. */
    Shapeseek open() {
        return Shapeseek.open(folder(), new Opening(false, null, true));
    }

    Shapeseek open(Opening opening) {
        return Shapeseek.open(folder(), opening);
    }
}
