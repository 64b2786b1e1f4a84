package org.shapeseek.series;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;

/** A failure whose message is written for the user: it gives the rule, the value that broke it, and the remedy. */
public final class ShapeseekException extends RuntimeException {
    /** The kinds of failure. Later releases may add more. */
    public enum Code {
        /** A query, an option or a file breaks a rule. */
        BAD_INPUT,
        /** The index, series or file does not exist. */
        NOT_FOUND,
        /** The input contradicts what is stored. */
        CONFLICT,
        /** The input is past a stated limit. */
        TOO_LARGE,
        /** The search ran past its time limit. */
        TIMEOUT,
        /** The index is busy, and the same call may succeed later. */
        BUSY,
        /** The index cannot be read or written. */
        STORAGE
    }

    private final Code code;
    private final @Nullable String field;

    @Internal
    public ShapeseekException(Code code, @Nullable String field, String message) {
        super(message);
        this.code = code;
        this.field = field;
    }

    @Internal
    public ShapeseekException(Code code, String message, Throwable cause) {
        super(message, cause);
        this.code = code;
        this.field = null;
    }

    /** Bad input that no single request field is to blame for. */
    @Internal
    public static ShapeseekException badInput(String message) {
        return new ShapeseekException(Code.BAD_INPUT, null, message);
    }

    /** A bad value in one request field. */
    @Internal
    public static ShapeseekException badField(String field, String message) {
        return new ShapeseekException(Code.BAD_INPUT, field, message);
    }

    /** The kind of failure. */
    public Code code() {
        return code;
    }

    /** The request field at fault, if there is one. */
    public @Nullable String field() {
        return field;
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
