package org.shapeseek.ingest.cell;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.shapeseek.series.ShapeseekException;

/**
 * The cause of a {@link ShapeseekException} that a read option can fix. It holds the options as data, so that each front
 * end can spell them its own way: {@code --time-format dmy} on the command line, {@code timeFormat=dmy} over HTTP.
 */
public final class FixableInputException extends RuntimeException {
    private final String problem;
    private final String advice;
    private final List<ReadOptionHint> options;

    private FixableInputException(String problem, String advice, List<ReadOptionHint> options) {
        super(problem, null, false, false);
        this.problem = problem;
        this.advice = advice;
        this.options = options;
    }

    /**
     * Adds advice to the end of an error. The new error's own message spells the options as flags.
     *
     * @param advice a format with a {@code %s} for each option. The user's text belongs in the error, and never here.
     */
    public static ShapeseekException withAdvice(ShapeseekException error, String advice, ReadOptionHint... options) {
        return new FixableInputException(error.getMessage(), advice, List.of(options)).toError(error);
    }

    /** Changes an error's text, for example to say which sheet it is about, and keeps any advice that it has. */
    public static ShapeseekException reword(ShapeseekException error, UnaryOperator<String> change) {
        return error.getCause() instanceof FixableInputException cause
                ? new FixableInputException(change.apply(cause.problem), cause.advice, cause.options).toError(error)
                : new ShapeseekException(error.code(), error.field(), change.apply(error.getMessage()));
    }

    /** An error's message, with any options that it advises in this spelling. */
    public static String messageOf(ShapeseekException error, Function<ReadOptionHint, String> spelling) {
        return error.getCause() instanceof FixableInputException cause ? cause.message(spelling) : error.getMessage();
    }

    private String message(Function<ReadOptionHint, String> spelling) {
        return problem + advice.formatted(options.stream().map(spelling).toArray());
    }

    private ShapeseekException toError(ShapeseekException original) {
        ShapeseekException error =
                new ShapeseekException(original.code(), original.field(), message(ReadOptionHint::asFlag));
        error.initCause(this);
        return error;
    }
}
