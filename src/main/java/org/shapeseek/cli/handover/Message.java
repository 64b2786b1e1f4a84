package org.shapeseek.cli.handover;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** What a command and a resident say to each other. */
public final class Message {
    /** Residents of other releases are listed and stopped too, so the first three keep their places. */
    public enum Kind {
        /** Asks a resident to describe itself. */
        STATUS,
        /** Asks a resident to exit. */
        STOP,
        /** The answer to a request. A {@code RUN} gets it as soon as it is accepted. */
        DONE,
        /** The answer to a request that failed, with the reason. */
        FAILED,
        /** Asks a resident to run a command: the process's identity, whether it has a terminal, and the arguments. */
        RUN,
        /** Asks the command to write to standard output. Awaiting the answer keeps the resident to the reader's pace. */
        OUT,
        /** Text for standard error. It has no answer. */
        ERR,
        /** Asks the command for an environment variable. */
        VARIABLE,
        /** Asks the command for the real path of a folder. */
        RESOLVE,
        /** Asks the command for the start of a file: its path, and the most bytes. */
        READ,
        /** Tells the command to do the work itself, if it has printed nothing yet. It has no answer. */
        GIVE_BACK,
        /** The exit status. */
        EXIT
    }

    private final Kind kind;
    private final byte[] bytes;

    public Message(Kind kind, byte[] bytes) {
        this.kind = kind;
        this.bytes = bytes;
    }

    /** No argument, path or variable can hold a NUL, so that separates the words. */
    public static Message of(Kind kind, String... words) {
        return new Message(kind, String.join("\0", words).getBytes(UTF_8));
    }

    public Kind kind() {
        return kind;
    }

    public byte[] bytes() {
        return bytes;
    }

    public String text() {
        return new String(bytes, UTF_8);
    }

    public List<String> words() {
        return List.of(text().split("\0", -1));
    }
}
