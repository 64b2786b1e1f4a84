package org.shapeseek.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.testing.Eventually;

/** When a resident process starts and ends, and when it is not trusted. */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ResidentLifeTest {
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
    void onlyATerminalOrTheVariableStartsOne() throws Exception {
        String onTerminal = "export -f shapeseek; SHELL=$BASH script -qec '" + SEARCH + "' /dev/null </dev/null";
        shell.run(SEARCH).ok();
        shell.run("export SHAPESEEK_RESIDENT=0; " + onTerminal).ok();
        shell.run("OPTIONS=-Xlog:gc:file=log " + START).ok();
        shell.run("SHAPESEEK_RESIDENT=yes " + SEARCH).refused("must be 0, 1 or not set");
        assertFalse(Files.exists(shell.sockets));

        ProcessHandle resident = shell.startResident(onTerminal);
        Path process = Path.of("/proc/" + resident.pid());
        assertEquals(Path.of("/"), Files.readSymbolicLink(process.resolve("cwd")));
        String id = Long.toString(resident.pid());
        List<String> groupSessionAndTerminal = List.of(
                        Files.readString(process.resolve("stat")).split(" ", -1))
                .subList(4, 7);
        assertEquals(List.of(id, id, "0"), groupSessionAndTerminal);
        assertEquals(
                "stopped resident process " + id + "\n",
                shell.run("shapeseek resident stop").ok());
        assertEquals(List.of(), shell.socketFiles());
        assertEquals("no resident process is running\n", shell.status());
    }

    @Test
    void racingStartsLeaveOneInPlaceOfADeadOne() throws Exception {
        shell.startResident(START).destroyForcibly();
        Eventually.holds(() -> shell.residents().isEmpty());
        assertEquals(
                expected().repeat(3),
                shell.run("for i in 1 2 3; do " + START + " & done; wait").ok());
        Eventually.holds(() -> shell.residents().size() == 1 && shell.status().contains("running, idle"));
    }

    @Test
    void anotherKindOfProcessIsNotServed() throws Exception {
        shell.startResident(START);
        for (String script : List.of("OPTIONS=-Xmx200m " + SEARCH, "umask 0707; " + SEARCH, SEARCH + " --debug")) {
            assertEquals(expected(), shell.run(script).ok());
        }
        assertTrue(shell.status().contains(": 0 commands done"));
    }

    @Test
    void itExitsWhenTheJarChangesOrItIsIdle() throws Exception {
        shell.startResident(START);
        Files.setLastModifiedTime(shell.jar, FileTime.fromMillis(0));
        Eventually.holds(() -> shell.residents().isEmpty());
        shell.startResident("OPTIONS=-Dshapeseek.resident.idleSeconds=3 " + START);
        Eventually.holds(() -> shell.residents().isEmpty());
        assertEquals(List.of(), shell.socketFiles());
    }

    @Test
    void aSocketThatOthersCouldReachIsSentNothing() throws Exception {
        shell.startResident(START);
        Map<String, String> faults = Map.of(
                "chmod 755 shapeseek; %s; chmod 700 shapeseek", "open to other users, with mode 755",
                "chmod 666 shapeseek/*.sock; %s; chmod 600 shapeseek/*.sock", "open to other users, with mode 666",
                "mkdir b; ln -s ../shapeseek b; XDG_RUNTIME_DIR=$PWD/b %s", "is a link");
        for (Map.Entry<String, String> fault : faults.entrySet()) {
            CommandResult result = shell.run(fault.getKey().formatted(START));
            assertEquals(expected(), result.ok());
            assertTrue(result.err().contains(fault.getValue()), result.err());
        }
        assertTrue(shell.status().contains(": 0 commands done"));
    }

    @Test
    void aResidentThatDoesNotAnswerIsPassedOver() throws Exception {
        CommandResult result =
                shell.run("kill -STOP " + shell.startResident(START).pid() + "; " + SEARCH);
        assertEquals(expected(), result.ok());
        assertTrue(result.err().contains("does not answer"), result.err());
    }

    @Test
    void aPathTooLongForASocketIsNotUsed() throws Exception {
        CommandResult result = shell.run(
                "d=$PWD/" + "x".repeat(100) + "; mkdir $d; XDG_RUNTIME_DIR=$d OPTIONS=-Djava.io.tmpdir=$d " + START);
        assertEquals(expected(), result.ok());
        assertTrue(result.err().contains("too long for a socket"), result.err());
        assertEquals(List.of(), shell.residents());
    }
}
