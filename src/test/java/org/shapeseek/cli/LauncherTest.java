package org.shapeseek.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.testing.Processes;

/** Runs the program through {@code run_jar}, which both launchers end in, in the environments that users have. */
@Tag("slow")
class LauncherTest {
    @TempDir
    Path folder;

    /** Runs a script in a folder with this build as {@code main.jar}, and a file whose name, {@code $name}, is not ASCII. */
    private String run(String script) throws Exception {
        Processes.writeJar(folder.resolve("main.jar"), EntryPoint.class);
        ProcessBuilder bash = new ProcessBuilder(
                        "bash",
                        "-euc",
                        "source \"$0\"; name=$'\\xc3\\xa9.csv'; trap 'rm \"$name\"' EXIT; seq 3 >\"$name\"; (" + script
                                + ")",
                        Path.of("tools/jdk.sh").toAbsolutePath().toString())
                .directory(folder.toFile());
        bash.environment().keySet().retainAll(Set.of("PATH"));
        bash.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return Processes.output(bash);
    }

    @ParameterizedTest
    @ValueSource(strings = {"LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8"})
    void aLocaleThatIsNotInstalledStillReadsAnyName(String variables) throws Exception {
        String output = run("export " + variables + "; run_jar main.jar index \"$name\" --dry-run");
        assertTrue(output.contains("é.csv"), output);
    }

    @ParameterizedTest
    @ValueSource(strings = {"_JAVA_OPTIONS=-XX:+UseG1GC", "JDK_JAVA_OPTIONS=@options"})
    void aCollectorMayBeChosenAnywhere(String variable) throws Exception {
        Files.writeString(folder.resolve("options"), "-XX:+UseG1GC");
        assertTrue(run("export " + variable + "; run_jar main.jar --version").contains("shapeseek "));
    }

    @Test
    void withoutTheLauncherAnUnreadableArgumentNamesTheLocale() throws Exception {
        String output = run("! \"$JAVA_HOME/bin/java\" -jar main.jar index \"$name\"");
        assertTrue(output.contains("set LC_ALL=C.UTF-8"), output);
    }
}
