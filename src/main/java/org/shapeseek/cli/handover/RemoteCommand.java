package org.shapeseek.cli.handover;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * A command that a resident runs. This process writes its output, and looks up its paths and variables. So a relative path,
 * /dev/stdin and a closed pipe mean what they would without a resident. If this process ends, the resident drops the work.
 */
public final class RemoteCommand {
    private static final String ERASE_LINE = "\r\033[K";

    private final OutputStream out;
    private final PrintStream err;

    /** Whether more than progress has been printed, so that the command cannot start again. */
    private boolean begun;

    /** Whether standard error ends in a progress line. */
    private boolean showsProgress;

    public RemoteCommand(OutputStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    /**
     * The exit status, or nothing if this process must run the command itself.
     *
     * @throws IOException if no resident took the command
     */
    public OptionalInt run(Path socket, String identity, boolean terminal, List<String> arguments) throws IOException {
        List<String> words = new ArrayList<>(List.of(identity, Boolean.toString(terminal)));
        words.addAll(arguments);
        try (Link link = Link.unconnected()) {
            Message answer = link.call(socket, Message.of(Message.Kind.RUN, words.toArray(new String[0])));
            return answer.kind() == Message.Kind.DONE ? follow(link) : OptionalInt.empty();
        }
    }

    private OptionalInt follow(Link link) {
        try {
            while (true) {
                Message message = link.receive();
                if (message.kind() == Message.Kind.EXIT) {
                    return OptionalInt.of(Integer.parseInt(message.text()));
                } else if (message.kind() == Message.Kind.ERR) {
                    printError(message);
                } else if (message.kind() != Message.Kind.GIVE_BACK) {
                    link.send(answer(message));
                } else if (!begun) {
                    return withoutResident();
                }
            }
        } catch (IOException _) {
            return withoutResident();
        }
    }

    private OptionalInt withoutResident() {
        if (showsProgress) {
            err.print(ERASE_LINE);
            err.flush();
        }
        if (!begun) {
            return OptionalInt.empty();
        }
        err.println("shapeseek: the resident process ended during this command, so the output is incomplete;"
                + " run it again, with SHAPESEEK_RESIDENT=0 if this recurs");
        return OptionalInt.of(1);
    }

    private void printError(Message message) {
        showsProgress = message.text().startsWith(ERASE_LINE) && message.text().indexOf('\n') < 0;
        begun |= !showsProgress;
        err.write(message.bytes(), 0, message.bytes().length);
        err.flush();
    }

    private Message answer(Message request) {
        try {
            if (request.kind() == Message.Kind.OUT) {
                begun = true;
                out.write(request.bytes());
                return Message.of(Message.Kind.DONE);
            } else if (request.kind() == Message.Kind.VARIABLE) {
                return Message.of(Message.Kind.DONE, requireNonNullElse(System.getenv(request.text()), ""));
            } else if (request.kind() == Message.Kind.RESOLVE) {
                return Message.of(Message.Kind.DONE, realPath(request.text()));
            }
            List<String> words = request.words();
            return new Message(
                    Message.Kind.DONE, OptionFiles.readAndKeep(Path.of(words.get(0)), Integer.parseInt(words.get(1))));
        } catch (IOException | InvalidPathException e) {
            return Message.of(Message.Kind.FAILED, String.valueOf(e.getMessage()));
        }
    }

    private static String realPath(String typed) throws IOException {
        Path real = Path.of(typed).toRealPath();
        if (!Path.of(real.toString()).equals(real)) {
            throw new IOException("the path cannot be written in this locale");
        }
        return real.toString();
    }
}
