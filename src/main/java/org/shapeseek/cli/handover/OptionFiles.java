package org.shapeseek.cli.handover;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reads the files that options name. A pipe can be read only once, and a command may start again without its resident. */
public final class OptionFiles {
    private static final Map<Path, byte[]> KEPT = new ConcurrentHashMap<>();

    private OptionFiles() {}

    /** The start of a file, or what was read of it for a resident. */
    public static byte[] read(Path file, int maxBytes) throws IOException {
        byte[] kept = KEPT.get(file);
        if (kept != null) {
            return kept;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(maxBytes);
        }
    }

    static byte[] readAndKeep(Path file, int maxBytes) throws IOException {
        byte[] bytes = read(file, maxBytes);
        KEPT.put(file, bytes);
        return bytes;
    }
}
