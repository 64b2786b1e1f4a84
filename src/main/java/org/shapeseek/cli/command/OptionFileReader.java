package org.shapeseek.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import org.shapeseek.cli.print.Caller;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Reads the files that options name. */
final class OptionFileReader {
    private static final int MAX_BYTES = 64 << 20;

    private OptionFileReader() {}

    static String read(Path file) {
        return read(file, Caller.THIS_PROCESS);
    }

    static String read(Path file, Caller caller) {
        try {
            byte[] bytes = caller.read(file, MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw ShapeseekException.badInput(
                        file + " is over 64 MB, too large for an option's file; is it the right one?");
            }
            return Text.decode(bytes);
        } catch (IOException e) {
            throw ShapeseekException.badInput(
                    file + " is not a file that can be read; check the path and its permissions");
        }
    }
}
