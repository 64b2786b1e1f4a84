package org.shapeseek.cli.command;

import org.shapeseek.series.ShapeseekException;
import picocli.CommandLine;

/** What a command that fails tells the shell. */
public final class ExitStatus {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private ExitStatus() {}

    public static int of(Throwable failure) {
        if (failure instanceof ShapeseekException e) {
            return switch (e.code()) {
                case BAD_INPUT, NOT_FOUND, CONFLICT, TOO_LARGE -> BAD_INPUT;
                case TIMEOUT, BUSY, STORAGE -> FAILED;
            };
        }
        return failure instanceof CommandLine.ParameterException ? BAD_INPUT : FAILED;
    }
}
