package org.shapeseek.cli.handover;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Tells whether a person is watching standard error. */
public final class Terminal {
    private Terminal() {}

    /** The JDK tells only of standard input and output together. So the launcher says, or else Linux does. */
    public static boolean showsErrors() {
        String told = System.getProperty("shapeseek.terminal");
        if (told != null) {
            return Boolean.parseBoolean(told);
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException _) {
            return Stream.ofNullable(System.console()).anyMatch(java.io.Console::isTerminal);
        }
    }
}
