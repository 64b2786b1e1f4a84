package org.shapeseek.ingest.cell;

import java.util.List;
import java.util.function.UnaryOperator;
import org.shapeseek.series.ShapeseekException;

/** The cause of a {@link ShapeseekException} that a read option can fix. It holds the message as a {@link ReadNote}. */
public final class FixableInputException extends RuntimeException {
    private final ReadNote note;

    private FixableInputException(ReadNote note) {
        super(note.problem(), null, false, false);
        this.note = note;
    }

    /** Adds {@link ReadNote#advice advice} to the end of an error. The new error's own message spells the options as flags. */
    public static ShapeseekException withAdvice(ShapeseekException error, String advice, ReadOptionHint... options) {
        return toError(new ReadNote(error.getMessage(), advice, List.of(options)), error);
    }

    /** Changes an error's text, for example to say which sheet it is about, and keeps any advice that it has. */
    public static ShapeseekException reword(ShapeseekException error, UnaryOperator<String> change) {
        return error.getCause() instanceof FixableInputException cause
                ? toError(
                        new ReadNote(change.apply(cause.note.problem()), cause.note.advice(), cause.note.options()),
                        error)
                : new ShapeseekException(error.code(), error.field(), change.apply(error.getMessage()));
    }

    /** An error's message, with any options that it advises. */
    public static ReadNote noteOf(ShapeseekException error) {
        return error.getCause() instanceof FixableInputException cause ? cause.note : new ReadNote(error.getMessage());
    }

    private static ShapeseekException toError(ReadNote note, ShapeseekException original) {
        ShapeseekException error = new ShapeseekException(original.code(), original.field(), note.message());
        error.initCause(new FixableInputException(note));
        return error;
    }
}
