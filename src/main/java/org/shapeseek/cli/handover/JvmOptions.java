package org.shapeseek.cli.handover;

import static java.util.Objects.requireNonNullElse;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options of this JVM that a resident must share. The management API would tell them, but takes too long to load. */
final class JvmOptions {
    private static final List<String> VARIABLES = List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");
    private static final List<String> PREFIXES =
            List.of("-D", "-Xm", "-Xss", "-Xshare:", "-Xlog:disable", "-XX:SharedArchiveFile=", "--add-", "--enable-");

    private JvmOptions() {}

    /** The options before {@code -jar}, or null if no jar is run, or if an option would not mean the same in a resident. */
    static @Nullable List<String> shared() throws IOException {
        for (String variable : VARIABLES) {
            for (String option : requireNonNullElse(System.getenv(variable), "").split(" ", -1)) {
                if (!option.isEmpty() && !canBeShared(option)) {
                    return null;
                }
            }
        }
        String[] words;
        try (InputStream in = new FileInputStream("/proc/self/cmdline")) {
            words = new String(in.readAllBytes(), Charset.forName(System.getProperty("sun.jnu.encoding")))
                    .split("\0", -1);
        }
        List<String> options = new ArrayList<>();
        for (int i = 1; i < words.length; i++) {
            if (words[i].equals("-jar")) {
                return options;
            } else if (isForOneCommand(words[i])) {
                continue;
            } else if (!canBeShared(words[i])) {
                return null;
            }
            options.add(words[i]);
        }
        return null;
    }

    /** The launcher chooses these for each command. */
    private static boolean isForOneCommand(String option) {
        return option.startsWith("-Dshapeseek.terminal=")
                || option.equals("-XX:CompileCommand=quiet")
                || (option.startsWith("-XX:CompileCommand=") && option.endsWith(".Vector*::*,false"))
                || (option.startsWith("-XX:CompileCommand=") && option.endsWith(".Vector*::*,0.01"));
    }

    /** Sizes, switches and properties can. An agent, a log or a file of options is meant for the process that was given it. */
    private static boolean canBeShared(String option) {
        for (String prefix : PREFIXES) {
            if (option.startsWith(prefix)) {
                return true;
            }
        }
        int value = option.indexOf('=') + 1;
        return option.startsWith("-XX:")
                && !option.contains("Print")
                && !option.contains("OutOfMemory")
                && !option.contains("FlightRecord")
                && (value == 0 || (value < option.length() && Character.isDigit(option.charAt(value))));
    }
}
