package org.shapeseek.cli.print;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.temporal.ChronoUnit;
import org.shapeseek.cli.handover.Terminal;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * A command's streams. Results go to {@code out}; progress, notes and errors go to {@code err}.
 *
 * @param terminal whether a person is watching {@code err}
 * @param caller whose files and variables the command sees, and who may cancel it
 */
public record Console(InputStream in, Writer out, PrintWriter err, boolean terminal, Caller caller) {
    /** The reader of standard output has gone, as {@code head} does. That ends a command, and is no failure. */
    public static final class OutputClosedException extends RuntimeException {
        OutputClosedException(IOException cause) {
            super(cause);
        }
    }

    public Console(InputStream in, Writer out, PrintWriter err, boolean terminal) {
        this(in, out, err, terminal, Caller.THIS_PROCESS);
    }

    public static Console system() {
        return of(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                System.err,
                Terminal.showsErrors(),
                Caller.THIS_PROCESS);
    }

    public static Console of(InputStream in, OutputStream out, OutputStream err, boolean terminal, Caller caller) {
        return new Console(
                in,
                new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16),
                new PrintWriter(new OutputStreamWriter(err, UTF_8), true),
                terminal,
                caller);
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
