package org.shapeseek.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.cli.CommandResult;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.ShapeseekException;

/** The folder of an open index is removed, rebuilt or restored. */
class ReplacedFolderTest {
    @TempDir
    Path root;

    private static void build(Path folder, int commits, double... values) {
        for (int i = 0; i < commits; i++) {
            try (Engine index = Engine.openOrCreate(folder)) {
                index.add(Series.of("a", values));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void anAppendGoesToTheIndexThatIsThereNow(int commits) throws IOException {
        Path folder = root.resolve("index");
        build(folder, 2, 1, 2, 3);
        try (Engine server = Engine.open(folder)) {
            IOUtils.rm(folder);
            build(folder, commits, 10, 20, 30, 40, 50);
            server.append(Series.of("a", 99));
            assertEquals(
                    List.of(10.0, 20.0, 30.0, 40.0, 50.0, 99.0),
                    server.points("a", 0, 9).values());
        }
        assertTrue(Maintenance.check(folder).isSound());
    }

    @Test
    void aCopyThatWentItsOwnWayIsToldFromTheOriginal() throws IOException {
        Path folder = root.resolve("index");
        Path copy = Files.createDirectory(root.resolve("copy"));
        // With this many series, one deletion does not set off a merge, so both copies keep the same segment.
        String names = "a,b,c,d,e,f,g,h,i,j";
        Path csv = Files.writeString(root.resolve("f.csv"), names + "\n" + "1,2,3,4,5,6,7,8,9,0\n".repeat(2));
        CommandResult.on(folder, "index", csv, "--value", names).ok();
        for (String file : FSDirectory.listAll(folder)) {
            Files.copy(folder.resolve(file), copy.resolve(file));
        }
        CommandResult.on(folder, "delete", "f/a").ok();
        CommandResult.on(copy, "delete", "f/b").ok();
        try (Engine server = Engine.open(folder)) {
            IOUtils.rm(folder);
            Files.move(copy, folder);
            assertEquals(3, server.append(Series.of("f/a", 7)).series().points());
            assertEquals(
                    List.of("f/a", "f/c"),
                    server.series("*", null, 2).series().stream()
                            .map(SeriesInfo::name)
                            .toList());
        }
    }

    @Test
    void aRemovedIndexIsNotWrittenBack() throws IOException {
        Path folder = root.resolve("index");
        build(folder, 1, 1, 2, 3);
        try (Engine server = Engine.open(folder)) {
            IOUtils.rm(folder);
            String message = assertThrows(ShapeseekException.class, () -> server.append(Series.of("a", 4)))
                    .getMessage();
            assertTrue(message.contains("has been removed"), message);
            assertFalse(Files.exists(folder));
        }
    }
}
