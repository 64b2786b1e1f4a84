package org.shapeseek.cli.handover;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * All that a process is given at its start and that can change what a command does, or may do: the program, the JVM, the
 * user's rights, the limits and the locale. A resident serves only commands whose identity is that of the one that started it.
 */
public final class ProcessIdentity {
    /** The variables that the JVM or the C library reads. They are all that a resident inherits. */
    static final List<String> VARIABLES = List.of(
            "LANG",
            "LANGUAGE",
            "LC_ALL",
            "LC_CTYPE",
            "LC_MESSAGES",
            "LC_NUMERIC",
            "LC_TIME",
            "LOCPATH",
            "TZ",
            "LD_LIBRARY_PATH",
            "LD_PRELOAD",
            "JAVA_TOOL_OPTIONS",
            "JDK_JAVA_OPTIONS",
            "_JAVA_OPTIONS");

    private static final List<String> STATUS_FIELDS = List.of(
            "\nUid:", "\nGid:", "\nGroups:", "\nUmask:", "\nCapEff:", "\nNoNewPrivs:", "\nSeccomp:", "\nCpus_allowed:");

    /** The place of the nice value in /proc/self/stat, after the program's name. */
    private static final int NICE = 17;

    private static @Nullable String status;

    private ProcessIdentity() {}

    /** Whether the system tells a process about itself, as Linux does. */
    public static boolean isKnown() {
        return Files.exists(Path.of("/proc/self/status"));
    }

    /** The identity of this process, which runs this jar with these options for the JVM. */
    public static String of(Path jar, List<String> options) throws IOException {
        List<String> parts = new ArrayList<>(options);
        parts.add(stamp(jar));
        parts.add(System.getProperty("java.home"));
        parts.add(System.getProperty("java.vm.version"));
        parts.add(Long.toString(Runtime.getRuntime().maxMemory()));
        parts.add(Integer.toString(Runtime.getRuntime().availableProcessors()));
        for (String variable : VARIABLES) {
            parts.add(String.valueOf(System.getenv(variable)));
        }
        for (String field : STATUS_FIELDS) {
            parts.add(statusField(field));
        }
        String stat = read("/proc/self/stat");
        parts.add(stat.substring(stat.lastIndexOf(')')).split(" ", -1)[NICE]);
        parts.add(read("/proc/self/limits"));
        parts.add(String.valueOf(
                Files.readAttributes(Path.of("/"), BasicFileAttributes.class).fileKey()));
        parts.add(Files.readSymbolicLink(Path.of("/proc/self/ns/mnt")).toString());
        return String.join("\n", parts);
    }

    /** A text that changes whenever the file does. */
    public static String stamp(Path file) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        return String.join(
                " ",
                file.toString(),
                String.valueOf(attributes.fileKey()),
                Long.toString(attributes.size()),
                Long.toString(attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS)));
    }

    /** The effective user's number. */
    static String userId() throws IOException {
        return statusField("\nUid:").split("\t", -1)[2];
    }

    private static String statusField(String name) throws IOException {
        if (status == null) {
            status = read("/proc/self/status");
        }
        int start = status.indexOf(name);
        return start < 0 ? "" : status.substring(start + name.length(), status.indexOf('\n', start + 1));
    }

    private static String read(String file) throws IOException {
        try (InputStream in = new FileInputStream(file)) {
            return new String(in.readAllBytes(), ISO_8859_1);
        }
    }
}
