package org.shapeseek.ingest.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.spool.TemporaryFiles;

/**
 * One file's bytes, unpacked, which can be read more than once.
 *
 * @param path where it is, for messages
 * @param name its path below the folder or archive that was given, without compression suffixes
 * @param given whether the user named this very file, and not a folder or archive that it is in
 * @param file where just these bytes lie on disk, if they do
 * @param companions the other files that it needs, by the names that it has for them, as a WFDB header needs its signals
 */
public record InputFile(
        String path, String name, boolean given, @Nullable Path file, Bytes bytes, Map<String, InputFile> companions) {
    /** Opens a file's bytes from their start. */
    @FunctionalInterface
    public interface Bytes {
        InputStream open() throws IOException;
    }

    /** Works on a file on disk. */
    @FunctionalInterface
    interface FileWork {
        void run(Path file) throws IOException;
    }

    public InputFile(String path, String name, boolean given, @Nullable Path file, Bytes bytes) {
        this(path, name, given, file, bytes, Map.of());
    }

    public static InputFile of(String path, String name, boolean given, Path file) {
        return new InputFile(path, name, given, file, () -> Files.newInputStream(file));
    }

    public InputFile withBytes(Bytes same) {
        return new InputFile(path, name, given, file, same, companions);
    }

    public InputFile withCompanions(Map<String, InputFile> others) {
        return new InputFile(path, name, given, file, bytes, others);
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

    /** For formats that are not read from front to back: gives the bytes as a file, a temporary one if need be. */
    void asFile(FileWork work) throws IOException {
        if (file != null) {
            work.run(file);
            return;
        }
        Path copy;
        try (InputStream in = bytes.open()) {
            copy = TemporaryFiles.copy(in);
        }
        try {
            work.run(copy);
        } finally {
            TemporaryFiles.delete(copy);
        }
    }
}
