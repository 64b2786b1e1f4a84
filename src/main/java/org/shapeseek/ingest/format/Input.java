package org.shapeseek.ingest.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Set;

/**
 * One file's bytes, unpacked, which can be read more than once.
 *
 * @param path where it is, for messages
 * @param name its path below the folder or archive that was given, without compression suffixes
 */
public record Input(String path, String name, Bytes bytes) {
    /** Opens a file's bytes from their start. */
    @FunctionalInterface
    public interface Bytes {
        InputStream open() throws IOException;
    }

    /** Up to this many of the first bytes. */
    public byte[] head(int length) throws IOException {
        try (InputStream in = bytes.open()) {
            return in.readNBytes(length);
        }
    }

    /** The name's last suffix, in lower case and without its dot, or nothing. */
    public String suffix() {
        int dot = name.lastIndexOf('.');
        return dot <= name.lastIndexOf('/') + 1 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    /** The name without its last suffix, if that is one of these. */
    public String nameWithout(Set<String> suffixes) {
        return suffixes.contains(suffix()) ? name.substring(0, name.lastIndexOf('.')) : name;
    }
}
