package org.shapeseek.cli.print;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * A command's streams. Results go to {@code out}; progress, notes and errors go to {@code err}.
 *
 * @param terminal whether a person is watching {@code err}
 */
public record Console(InputStream in, Writer out, PrintWriter err, boolean terminal) {
    /** The reader of standard output has gone, as {@code head} does. That ends a command, and is no failure. */
    public static final class OutputClosedException extends RuntimeException {
        OutputClosedException(IOException cause) {
            super(cause);
        }
    }

    public static Console system() {
        // A JVM cannot tell whether standard error alone is a terminal, so the launcher says.
        String told = System.getProperty("shapeseek.terminal");
        return new Console(
                System.in,
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), 1 << 16),
                new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
                told == null
                        ? Stream.ofNullable(System.console()).anyMatch(java.io.Console::isTerminal)
                        : Boolean.parseBoolean(told));
    }

    public void print(CharSequence text) {
        try {
            out.append(text);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public void println(CharSequence line) {
        print(line);
        print("\n");
    }

    public void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Prints a line for the person, after the results so far. */
    public void note(String line) {
        flush();
        err.println(Text.oneLine(line));
    }

    /** A command waits for the write lock with no time limit, and prints which process holds it. */
    public LockOptions lockOptions(String command) {
        return new LockOptions(
                "shapeseek " + command,
                ChronoUnit.CENTURIES.getDuration(),
                holder -> err.println(
                        (terminal ? "\r" : "") + "waiting for " + holder + ", which is writing to the index"));
    }

    private static RuntimeException failure(IOException cause) {
        return String.valueOf(cause.getMessage()).contains("Broken pipe")
                ? new OutputClosedException(cause)
                : new ShapeseekException(
                        ShapeseekException.Code.STORAGE, "cannot write the output: " + cause.getMessage(), cause);
    }
}
