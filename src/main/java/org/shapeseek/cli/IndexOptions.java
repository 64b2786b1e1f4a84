package org.shapeseek.cli;

import org.shapeseek.engine.Opening;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.index.Waiting;
import picocli.CommandLine.Mixin;

/** Which index a command works on. */
final class IndexOptions {
    @Mixin
    final FolderOption local = new FolderOption();

    /** Opens an existing index for one short job that changes nothing. */
    Shapeseek open() {
        return open(new Opening(false, null, true, Waiting.USUAL));
    }

    Shapeseek open(Opening opening) {
        return opening.open(local.folder());
    }
}
