package org.shapeseek.ingest.format;

import java.io.IOException;
import java.io.Reader;
import org.shapeseek.series.ShapeseekException;

/** Refuses a text that ends within a line, for a format whose writer ends every line. */
final class WholeLinesReader extends Reader {
    private final Reader text;
    private char last = '\n';

    WholeLinesReader(Reader text) {
        this.text = text;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = text.read(buffer, offset, length);
        if (count > 0) {
            last = buffer[offset + count - 1];
        } else if (count < 0 && last != '\n' && last != '\r') {
            throw ShapeseekException.badInput(
                    "it was cut short: its last row has no line break; if the file is whole, add one");
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
