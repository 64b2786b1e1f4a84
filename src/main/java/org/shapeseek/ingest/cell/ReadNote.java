package org.shapeseek.ingest.cell;

import java.util.List;
import java.util.function.Function;

/**
 * Something to tell the user about a file, and the read options that would change it. It holds the options as data, so
 * that each front end can offer them its own way: as a flag, as a parameter of an upload, or as a button.
 *
 * @param advice what follows the problem in a message: a format with a {@code %s} for each option. The user's text
 *     belongs in the problem, and never here.
 */
public record ReadNote(String problem, String advice, List<ReadOptionHint> options) {
    public ReadNote(String problem) {
        this(problem, "", List.of());
    }

    public String message(Function<ReadOptionHint, String> spelling) {
        return problem + advice.formatted(options.stream().map(spelling).toArray());
    }

    /** The message with its options as flags. */
    public String message() {
        return message(ReadOptionHint::asFlag);
    }
}
