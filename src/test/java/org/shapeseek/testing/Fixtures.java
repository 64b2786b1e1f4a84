package org.shapeseek.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Indexes as released formats wrote them. Their zip files are never written again. */
public final class Fixtures {
    private Fixtures() {}

    /** Unpacks the index of a format into a folder, and returns the export that its release gave. */
    public static String unpack(int format, Path folder) throws IOException {
        return unpack("format-" + format, folder);
    }

    /** The same for a fixture by its name, such as {@code release-eac84f9}. */
    public static String unpack(String name, Path folder) throws IOException {
        InputStream bytes = Fixtures.class.getResourceAsStream("/org/shapeseek/engine/" + name + ".zip");
        assertNotNull(bytes, name + " needs a fixture");
        String export = "";
        try (ZipInputStream zip = new ZipInputStream(bytes)) {
            for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
                if (entry.getName().equals("export.csv")) {
                    export = new String(zip.readAllBytes(), UTF_8);
                } else {
                    Files.copy(zip, folder.resolve(entry.getName()));
                }
            }
        }
        return export;
    }
}
