package org.shapeseek.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Text that is written beside a file, and takes the file's place only on {@link #commit}. A .gz file is compressed. */
final class ReplacingFile implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path target;
    private final Path draft;
    private final Writer writer;

    ReplacingFile(Path file) throws IOException {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.matches("(?s).*\\.(zip|zst|xz|bz2|lz4|7z|tgz|tar|tar\\.gz)")) {
            throw refusal("must be plain text or end in .gz", file);
        }
        boolean exists = Files.exists(file);
        if (exists ? !Files.isRegularFile(file) : Files.isSymbolicLink(file)) {
            throw refusal("must be a regular file, or a link to one", file);
        }
        target = exists ? file.toRealPath() : file.toAbsolutePath();
        if (!Files.isDirectory(requireNonNull(target.getParent()))) {
            throw refusal("must be in a folder that exists", file);
        }
        draft = target.resolveSibling(".shapeseek-" + UUID.randomUUID() + ".part");
        draft.toFile().deleteOnExit();
        OutputStream out = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
        try {
            if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            writer = new BufferedWriter(
                    new OutputStreamWriter(name.endsWith(".gz") ? new GZIPOutputStream(out, BUFFER_BYTES) : out, UTF_8),
                    BUFFER_BYTES);
        } catch (IOException e) {
            IOUtils.closeWhileHandlingException(out);
            throw e;
        }
    }

    private static ShapeseekException refusal(String rule, Path file) {
        return ShapeseekException.badField("output", "--output " + rule + ", got " + Text.quote(file.toString()));
    }

    Writer writer() {
        return writer;
    }

    /** The text is on disk before the rename, so a power cut leaves the old file or the whole new one. */
    void commit() throws IOException {
        writer.close();
        IOUtils.fsync(draft, false);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        IOUtils.fsync(requireNonNull(target.getParent()), true);
    }

    @Override
    public void close() {
        IOUtils.closeWhileHandlingException(writer);
        IOUtils.deleteFilesIgnoringExceptions(draft);
    }
}
