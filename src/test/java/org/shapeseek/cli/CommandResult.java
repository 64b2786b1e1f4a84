package org.shapeseek.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.shapeseek.cli.print.Console;

/** One command line, run in this JVM. */
public record CommandResult(int status, String out, String err) {
    public static CommandResult of(String input, List<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Console console =
                new Console(new ByteArrayInputStream(input.getBytes(UTF_8)), out, new PrintWriter(err, true), false);
        return new CommandResult(Main.run(console, arguments.toArray(String[]::new)), out.toString(), err.toString());
    }

    /** Runs a command on the index in a folder. */
    public static CommandResult on(Path index, Object... arguments) {
        return of(
                "",
                Stream.concat(Arrays.stream(arguments), Stream.of("--index", index))
                        .map(Object::toString)
                        .toList());
    }

    /** The output of a run that must have succeeded. */
    public String ok() {
        assertEquals(0, status, err);
        return out;
    }

    /** Asserts that the run was refused with one line that has this text. */
    public void refused(String cause) {
        assertEquals(2, status, out + err);
        assertEquals(1, err.lines().count(), err);
        assertTrue(err.startsWith("shapeseek: ") && err.contains(cause), err);
    }
}
