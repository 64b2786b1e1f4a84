package org.shapeseek;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.testing.Processes;

/** The packaged product, as a newcomer gets it. */
class InstallIT {
    private static final Path TARGET = Path.of("target").toAbsolutePath();
    private static final String NAME = "shapeseek-" + System.getProperty("shapeseek.version");

    private static String run(Path folder, Object... command) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList()).directory(folder.toFile());
        builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        builder.environment().put("SHAPESEEK_RESIDENT", "0");
        return Processes.output(builder);
    }

    @Test
    void theArchiveRunsFromAPathWithASpace(@TempDir Path temp) throws Exception {
        Path folder = Files.createDirectory(temp.resolve("my programs"));
        run(folder, "tar", "xzf", TARGET.resolve(NAME + ".tar.gz"));
        Path program = Files.createSymbolicLink(folder.resolve("shapeseek"), folder.resolve(NAME + "/bin/shapeseek"));
        Files.writeString(folder.resolve("my prices.csv"), "day,close\n2024-01-01,3\n2024-01-02,1\n2024-01-03,2\n");
        assertTrue(run(folder, program, "index", "my prices.csv").startsWith("indexed 1 series"));
        assertEquals("""
                series,start,from,to,distance,values,renaming,length,similarity,turns,confirmed,confirmed_time
                my prices/close,0,2024-01-01,2024-01-03,0,"[3,1,2]",,3,1,,,
                """, run(folder, program, "search", "--pattern", "9 4 5", "--format", "csv"));
        assertTrue(run(
                        folder,
                        "bash",
                        "-c",
                        "source '" + NAME + "/share/bash-completion/completions/shapeseek' && complete -p shapeseek")
                .contains("_complete_shapeseek"));
    }

    @Test
    void theReadmesJavaExampleRunsWithNoWarning(@TempDir Path folder) throws Exception {
        String readme = Files.readString(Path.of("README.md"));
        Path source = Files.writeString(
                folder.resolve("Example.java"), readme.replaceFirst("(?s).*?```java\n(.*?)```.*", "$1"));
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Object[] flags = readme.replaceFirst("(?s).*\njava (.*?) -cp .*", "$1").split(" ", -1);
        Stream<Object> command = Stream.of(
                        Stream.of(java),
                        Arrays.stream(flags),
                        Stream.of("-cp", TARGET.resolve("shapeseek.jar"), source))
                .flatMap(words -> words);
        assertEquals("oil 1 [3.0, 1.0, 2.0]\n", run(folder, command.toArray()));
    }

    @Test
    void theLibraryComesWithSourcesAndJavadoc() throws IOException {
        Map<String, String> entries = Map.of("", ".class", "-sources", ".java", "-javadoc", ".html");
        for (Map.Entry<String, String> entry : entries.entrySet()) {
            try (ZipFile jar =
                    new ZipFile(TARGET.resolve(NAME + entry.getKey() + ".jar").toFile())) {
                assertNotNull(jar.getEntry("org/shapeseek/engine/Shapeseek" + entry.getValue()), jar.getName());
                assertTrue(jar.stream().noneMatch(member -> member.getName().startsWith("org/apache")));
            }
        }
    }

    @Test
    void aFreshCloneRunsTheDemo(@TempDir Path folder) throws Exception {
        assumeTrue(Files.exists(Path.of(".git")), "skipped: this is not a git checkout");
        run(folder, "git", "clone", "--quiet", Path.of("").toAbsolutePath().toUri(), "a clone");
        assertTrue(run(folder, folder.resolve("a clone/tools/shapeseek"), "demo", "--no-serve")
                .contains("weather/Seattle/temp_max"));
    }
}
