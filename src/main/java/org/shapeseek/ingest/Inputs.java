package org.shapeseek.ingest;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipFile;
import org.shapeseek.ingest.format.Input;

/** Finds the files within folders, archives and compression. It holds archives open until it is closed. */
final class Inputs implements Closeable {
    private final List<Input> files = new ArrayList<>();
    private final List<FileReport> failures = new ArrayList<>();
    private final List<Closeable> held = new ArrayList<>();

    List<Input> files() {
        return files;
    }

    List<FileReport> failures() {
        return failures;
    }

    void add(Path path) {
        try {
            if (Files.isDirectory(path)) {
                try (Stream<Path> below = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
                    for (Path file : below.filter(Files::isRegularFile).sorted().toList()) {
                        addFile(file, path.relativize(file).toString(), false);
                    }
                }
            } else {
                addFile(path, String.valueOf(path.getFileName()), true);
            }
        } catch (IOException | UncheckedIOException e) {
            failures.add(FileReport.failed(path.toString(), e));
        }
    }

    private void addFile(Path file, String name, boolean given) throws IOException {
        Input input = new Input(file.toString(), name, () -> Files.newInputStream(file));
        if (input.suffix().equals("zip")) {
            ZipFile zip = new ZipFile(file.toFile());
            held.add(zip);
            String prefix = given ? "" : input.nameWithout(Set.of("zip")) + "/";
            zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .forEach(entry -> addStream(new Input(
                            file + "/" + entry.getName(), prefix + entry.getName(), () -> zip.getInputStream(entry))));
        } else {
            addStream(input);
        }
    }

    private void addStream(Input input) {
        files.add(
                input.suffix().equals("gz")
                        ? new Input(
                                input.path(),
                                input.nameWithout(Set.of("gz")),
                                () -> new GZIPInputStream(input.bytes().open(), 1 << 16))
                        : input);
    }

    @Override
    public void close() throws IOException {
        for (Closeable archive : held) {
            archive.close();
        }
    }
}
