package org.shapeseek.watch;

import java.io.IOException;

/** Another server has written alerts or progress that this one has not seen. It must start again from what is stored. */
final class OvertakenException extends IOException {
    OvertakenException() {
        super("another server has evaluated the watches meanwhile");
    }
}
