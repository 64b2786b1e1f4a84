package org.shapeseek.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Eventually;
import org.shapeseek.testing.Processes;

/** A command does the same in a resident process as in its own. */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ResidentCommandsTest {
    private static final String SEARCH = "shapeseek search 1 3 2 4 --format csv";
    private static final String START = "SHAPESEEK_RESIDENT=1 " + SEARCH;

    private ResidentShell shell;

    @BeforeEach
    void makeIndex(@TempDir Path folder) throws IOException {
        shell = new ResidentShell(folder);
    }

    @AfterEach
    void stopResidents() {
        shell.close();
    }

    private String expected() {
        return CommandResult.on(shell.index, "search", 1, 3, 2, 4, "--format", "csv")
                .ok();
    }

    @Test
    void outputAndStatusAreThoseOfAPlainRun() throws Exception {
        shell.startResident(START);
        List<String> scripts = List.of(
                "shapeseek search --like long --last 20 --mode correlation --format csv 2>&1",
                "mkdir -p a; cd a; echo 1 3 2 >p; SHAPESEEK_INDEX=../shapeseek-index shapeseek search --pattern-file p --format csv",
                "printf '1 2 3\\nx\\n' | shapeseek search --patterns /dev/stdin --format csv",
                "shapeseek search --pattern-file <(echo 1 2 3) --index ./missing",
                "shapeseek search --pattern-file ./missing",
                "shapeseek search U2 --all --format csv | head -n 2",
                "shapeseek search U2 --format csv >/dev/full",
                "shapeseek anomalies short --duration 20 --format csv",
                "shapeseek motifs short --duration 20 --format csv");
        for (String script : scripts) {
            assertEquals(shell.run("export SHAPESEEK_RESIDENT=0; " + script), shell.run(script), script);
        }
        assertTrue(shell.status().contains(": " + scripts.size() + " commands done"));
    }

    @Test
    void theCommandLoadsNoLibrary() throws Exception {
        shell.startResident(START);
        Process command = shell.start("shapeseek search U2 --all --format csv; exit");
        command.inputReader().readLine();
        ProcessHandle jvm = command.descendants()
                .filter(child -> child.children().findAny().isEmpty())
                .findAny()
                .orElseThrow();
        String classes = Processes.output(new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                "" + jvm.pid(),
                "VM.class_hierarchy"));
        command.getInputStream().close();
        assertTrue(classes.contains("handover.RemoteCommand"), classes);
        assertFalse(classes.contains("picocli") || classes.contains("lucene") || classes.contains("engine"), classes);
    }

    @Test
    void eachCommandSeesTheLatestIndex() throws Exception {
        ProcessHandle resident = shell.startResident(START);
        String search = "shapeseek search 1 3 2 4 --format csv --series new";
        try (Shapeseek writer = Shapeseek.open(shell.index)) {
            writer.add(Series.of("new", 1, 3, 2, 4));
            assertTrue(shell.run(search).ok().contains("new,0,"));
            writer.append(Series.of("new", 11, 13, 12, 14));
            assertTrue(shell.run(search).ok().contains("new,4,"));
        }
        Path other = shell.folder.resolve("other");
        try (Shapeseek writer = Shapeseek.openOrCreate(other)) {
            writer.add(Series.of("rebuilt", 1, 3, 2, 4));
        }
        assertTrue(shell.run(SEARCH + " >/dev/null; rm -r shapeseek-index; mv other shapeseek-index; " + SEARCH)
                .ok()
                .contains("rebuilt,0,"));
        Path maps = Path.of("/proc/" + resident.pid() + "/maps");
        assertTrue(Files.readString(maps).contains(shell.index.toString()));
        shell.run("rm -r shapeseek-index; " + SEARCH).refused("there is no index in shapeseek-index;");
        Eventually.holds(() -> !Files.readString(maps).contains(shell.index.toString()));
    }

    @Test
    void aStalledReaderHoldsUpNobodyAndHearsOfTheResidentsDeath() throws Exception {
        ProcessHandle resident = shell.startResident(START);
        Process stalled = shell.start("shapeseek search U2 --all --format csv");
        assertTrue(stalled.getInputStream().read() >= 0);
        assertEquals(new CommandResult(0, expected(), ""), shell.run(SEARCH + " 2>/dev/null"));
        assertTrue(shell.status().contains("1 command done, 1 running"));
        resident.destroyForcibly();
        CommandResult cut = ResidentShell.finish(stalled);
        assertEquals(1, cut.status());
        assertTrue(cut.err().contains("the output is incomplete"), cut.err());
    }

    @Test
    void ctrlCCancelsTheWorkWhoseProgressATerminalShows() throws Exception {
        ProcessHandle resident = shell.startResident(START);
        try (Shapeseek writer = Shapeseek.open(shell.index)) {
            writer.add(Series.of("noise", new Random(1).doubles(1_000_000).toArray()));
        }
        // Tests that run in the background of a shell inherit an ignored SIGINT.
        Process terminal = shell.start(
                "export -f shapeseek; SHELL=$BASH env --default-signal=INT script -qec 'shapeseek motifs noise --duration 200' /dev/null");
        for (String seen = ""; !seen.contains("comparing: "); ) {
            int next = terminal.getInputStream().read();
            assertTrue(next >= 0, seen);
            seen += (char) next;
        }
        terminal.getOutputStream().write(3);
        terminal.getOutputStream().flush();
        assertEquals(130, ResidentShell.finish(terminal).status());
        Eventually.holds(() -> shell.status().contains(resident.pid() + ": 1 command done, 0 running"));
    }

    @Test
    void aResidentThatDiesBeforeAnyOutputLosesNoInput() throws Exception {
        ProcessHandle resident = shell.startResident(START);
        Process command = shell.start("mkfifo pipe; shapeseek search --pattern-file pipe --format csv");
        Path pipe = shell.folder.resolve("pipe");
        Eventually.holds(() -> Files.exists(pipe));
        try (Writer writer = Files.newBufferedWriter(pipe)) { // Opens once the resident has asked for the file.
            resident.destroyForcibly();
            Eventually.holds(() -> shell.residents().isEmpty());
            writer.write("1 3 2 4");
        }
        assertEquals(expected(), ResidentShell.finish(command).ok());
    }
}
