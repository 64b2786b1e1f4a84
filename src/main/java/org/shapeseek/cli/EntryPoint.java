package org.shapeseek.cli;

import java.util.OptionalInt;
import org.shapeseek.cli.handover.Handover;

/** The jar's main class. It is apart from {@link Main}, so that a command that a resident runs loads no library. */
public final class EntryPoint {
    private EntryPoint() {}

    public static void main(String[] arguments) {
        OptionalInt status = Handover.attempt(arguments);
        if (status.isPresent()) {
            System.exit(status.getAsInt());
        }
        Main.main(arguments);
    }
}
